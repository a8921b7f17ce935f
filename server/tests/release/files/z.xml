
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">

  <automaton>
    <valueType>
      <writingData closePar=")" openPar="(" plusSym="+" spacesSym=" " starSym="*" timesSym="." weightClosing="}" weightOpening="{" zeroSym="0"/>
      <semiring operations="classical" set="Z" type="numerical"/>
      <monoid genDescrip="enum" genKind="simple" genSort="letters" type="free">
        <writingData identitySym="1"/>
        <monGen value="a"/>
        <monGen value="b"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="s0" name="a*.(a*+{-1} b*)*"/>
        <state id="s1" name="b*.(a*+{-1} b*)*"/>
      </states>
      <transitions>
        <transition source="s0" target="s0">
          <label>
            <leftExtMul>
              <weight value="2"/>
              <monElmt>
                <monGen value="a"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="s0" target="s1">
          <label>
            <leftExtMul>
              <weight value="-1"/>
              <monElmt>
                <monGen value="b"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="s1" target="s0">
          <label>
            <monElmt>
              <monGen value="a"/>
            </monElmt>
          </label>
        </transition>
        <initial state="s0"/>
        <final state="s0"/>
        <final state="s1"/>
      </transitions>
    </automatonStruct>
  </automaton>

</fsmxml>
