
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">

  <automaton>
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
          <monCompGen value="1"/>
        </monGen>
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
              <monGen>
                <monCompGen value="a"/>
                <monCompGen value="0"/>
              </monGen>
            </monElmt>
          </label>
        </transition>
        <transition source="s0" target="s2">
          <label>
            <monElmt>
              <monGen>
                <monCompGen value="b"/>
                <monCompGen value="1"/>
              </monGen>
            </monElmt>
          </label>
        </transition>
        <transition source="s1" target="s1">
          <label>
            <monElmt>
              <monGen>
                <monCompGen value="a"/>
                <monCompGen value="0"/>
              </monGen>
            </monElmt>
          </label>
        </transition>
        <transition source="s1" target="s2">
          <label>
            <monElmt>
              <monGen>
                <monCompGen value="b"/>
                <monCompGen value="1"/>
              </monGen>
            </monElmt>
          </label>
        </transition>
        <transition source="s2" target="s1">
          <label>
            <monElmt>
              <monGen>
                <monCompGen value="a"/>
                <monCompGen value="0"/>
              </monGen>
            </monElmt>
          </label>
        </transition>
        <transition source="s2" target="s2">
          <label>
            <monElmt>
              <monGen>
                <monCompGen value="b"/>
                <monCompGen value="1"/>
              </monGen>
            </monElmt>
          </label>
        </transition>
        <initial state="s0"/>
        <final state="s0"/>
        <final state="s1"/>
        <final state="s2"/>
      </transitions>
    </automatonStruct>
  </automaton>

</fsmxml>
