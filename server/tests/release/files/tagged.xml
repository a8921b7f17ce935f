
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">

  <regExp>
    <valueType>
      <writingData closePar=")" openPar="(" plusSym="+" spacesSym=" " starSym="*" timesSym="." weightClosing="}" weightOpening="{" zeroSym="0"/>
      <semiring operations="classical" set="B" type="numerical"/>
      <monoid genDescrip="enum" genDim="2" genKind="tuple" type="free">
        <writingData identitySym="1"/>
        <genSort>
          <genCompSort value="letters"/>
          <genCompSort value="integers"/>
        </genSort>
        <monGen>
          <monCompGen value="a"/>
          <monCompGen value="0"/>
        </monGen>
        <monGen>
          <monCompGen value="b"/>
          <monCompGen value="0"/>
        </monGen>
      </monoid>
    </valueType>
    <typedRegExp>
      <star>
        <sum>
          <monElmt>
            <monGen>
              <monCompGen value="b"/>
              <monCompGen value="0"/>
            </monGen>
          </monElmt>
          <product>
            <monElmt>
              <monGen>
                <monCompGen value="a"/>
                <monCompGen value="0"/>
              </monGen>
            </monElmt>
            <product>
              <star>
                <monElmt>
                  <monGen>
                    <monCompGen value="b"/>
                    <monCompGen value="0"/>
                  </monGen>
                </monElmt>
              </star>
              <monElmt>
                <monGen>
                  <monCompGen value="a"/>
                  <monCompGen value="0"/>
                </monGen>
              </monElmt>
            </product>
          </product>
        </sum>
      </star>
    </typedRegExp>
  </regExp>

</fsmxml>
