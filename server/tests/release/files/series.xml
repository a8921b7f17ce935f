
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">

  <automaton>
    <valueType>
      <writingData closePar=")" openPar="(" plusSym="+" spacesSym=" " starSym="*" timesSym="." weightClosing="}" weightOpening="{" zeroSym="0">
        <writingData closePar=")" openPar="(" plusSym="+" spacesSym=" " starSym="*" timesSym="." weightClosing="}" weightOpening="{" zeroSym="0"/>
        <writingData closePar=")" openPar="(" plusSym="+" spacesSym=" " starSym="*" timesSym="." weightClosing="}" weightOpening="{" zeroSym="0"/>
      </writingData>
      <semiring type="series">
        <semiring operations="classical" set="B" type="numerical"/>
        <monoid genDescrip="enum" genKind="simple" genSort="letters" type="free">
          <writingData identitySym="1"/>
          <monGen value="u"/>
          <monGen value="v"/>
        </monoid>
      </semiring>
      <monoid genDescrip="enum" genKind="simple" genSort="letters" type="free">
        <writingData identitySym="1"/>
        <monGen value="x"/>
        <monGen value="y"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="s0"/>
        <state id="s1"/>
        <state id="s2"/>
      </states>
      <transitions>
        <transition source="s0" target="s1">
          <label>
            <monElmt>
              <monGen value="x"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s1" target="s0">
          <label>
            <leftExtMul>
              <weight>
                <monElmt>
                  <monGen value="v"/>
                </monElmt>
              </weight>
              <one/>
            </leftExtMul>
          </label>
        </transition>
        <transition source="s1" target="s2">
          <label>
            <monElmt>
              <monGen value="y"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s2" target="s1">
          <label>
            <leftExtMul>
              <weight>
                <monElmt>
                  <monGen value="u"/>
                </monElmt>
              </weight>
              <one/>
            </leftExtMul>
          </label>
        </transition>
        <initial state="s0"/>
        <initial state="s1"/>
        <final state="s1"/>
      </transitions>
    </automatonStruct>
  </automaton>

</fsmxml>
