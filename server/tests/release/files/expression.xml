
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">

  <regExp>
    <valueType>
      <writingData closePar=")" openPar="(" plusSym="+" spacesSym=" " starSym="*" timesSym="." weightClosing="}" weightOpening="{" zeroSym="0"/>
      <semiring operations="classical" set="Q" type="numerical"/>
      <monoid genDescrip="enum" genKind="simple" genSort="letters" type="free">
        <writingData identitySym="1"/>
        <monGen value="a"/>
        <monGen value="b"/>
      </monoid>
    </valueType>
    <typedRegExp>
      <star>
        <sum>
          <product>
            <leftExtMul>
              <weight value="1/2"/>
              <monElmt>
                <monGen value="a"/>
              </monElmt>
            </leftExtMul>
            <star>
              <monElmt>
                <monGen value="b"/>
              </monElmt>
            </star>
          </product>
          <rightExtMul>
            <weight value="3"/>
            <monElmt>
              <monGen value="a"/>
              <monGen value="b"/>
            </monElmt>
          </rightExtMul>
        </sum>
      </star>
    </typedRegExp>
  </regExp>

</fsmxml>
