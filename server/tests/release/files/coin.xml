<?xml version="1.0" encoding="UTF-8"?>
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <!-- ({1/2}a)*.{1/2}b: the chance of each run of tosses that stops at the first b. -->
  <regExp name="Coin">
    <valueType>
      <semiring type="numerical" set="Q" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
        <monGen value="a"/>
        <monGen value="b"/>
      </monoid>
    </valueType>
    <typedRegExp>
      <product>
        <star>
          <leftExtMul>
            <weight value="1/2"/>
            <monElmt>
              <monGen value="a"/>
            </monElmt>
          </leftExtMul>
        </star>
        <leftExtMul>
          <weight value="1/2"/>
          <monElmt>
            <monGen value="b"/>
          </monElmt>
        </leftExtMul>
      </product>
    </typedRegExp>
  </regExp>
</fsmxml>
