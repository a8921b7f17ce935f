
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">

  <automaton>
    <valueType>
      <writingData closePar=")" openPar="(" plusSym="+" spacesSym=" " starSym="*" timesSym="." weightClosing="}" weightOpening="{" zeroSym="0"/>
      <semiring operations="classical" set="C" type="numerical"/>
      <monoid genDescrip="enum" genKind="simple" genSort="letters" type="free">
        <writingData identitySym="1"/>
        <monGen value="a"/>
        <monGen value="b"/>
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
            <leftExtMul>
              <weight value="1-2i"/>
              <monElmt>
                <monGen value="a"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="s0" target="s2">
          <label>
            <leftExtMul>
              <weight value="0.5i"/>
              <monElmt>
                <monGen value="b"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="s1" target="s1">
          <label>
            <leftExtMul>
              <weight value="1-2i"/>
              <monElmt>
                <monGen value="a"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="s1" target="s2">
          <label>
            <leftExtMul>
              <weight value="0.5i"/>
              <monElmt>
                <monGen value="b"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="s2" target="s1">
          <label>
            <leftExtMul>
              <weight value="1-2i"/>
              <monElmt>
                <monGen value="a"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="s2" target="s2">
          <label>
            <leftExtMul>
              <weight value="0.5i"/>
              <monElmt>
                <monGen value="b"/>
              </monElmt>
            </leftExtMul>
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
