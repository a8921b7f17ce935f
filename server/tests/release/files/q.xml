
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">

  <automaton>
    <valueType>
      <writingData closePar=")" openPar="(" plusSym="+" spacesSym=" " starSym="*" timesSym="." weightClosing="}" weightOpening="{" zeroSym="0"/>
      <semiring operations="classical" set="Q" type="numerical"/>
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
        <state id="s3"/>
        <state id="s4"/>
        <state id="s5"/>
        <state id="s6"/>
        <state id="s7"/>
        <state id="s8"/>
        <state id="s9"/>
      </states>
      <transitions>
        <transition source="s0" target="s1">
          <label>
            <monElmt>
              <monGen value="a"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s2" target="s0">
          <label>
            <one/>
          </label>
        </transition>
        <transition source="s1" target="s3">
          <label>
            <one/>
          </label>
        </transition>
        <transition source="s1" target="s0">
          <label>
            <one/>
          </label>
        </transition>
        <transition source="s2" target="s3">
          <label>
            <one/>
          </label>
        </transition>
        <transition source="s4" target="s5">
          <label>
            <monElmt>
              <monGen value="b"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s6" target="s2">
          <label>
            <leftExtMul>
              <weight value="1/6"/>
              <one/>
            </leftExtMul>
          </label>
        </transition>
        <transition source="s3" target="s7">
          <label>
            <one/>
          </label>
        </transition>
        <transition source="s6" target="s4">
          <label>
            <leftExtMul>
              <weight value="1/3"/>
              <one/>
            </leftExtMul>
          </label>
        </transition>
        <transition source="s5" target="s7">
          <label>
            <one/>
          </label>
        </transition>
        <transition source="s8" target="s6">
          <label>
            <one/>
          </label>
        </transition>
        <transition source="s7" target="s9">
          <label>
            <one/>
          </label>
        </transition>
        <transition source="s7" target="s6">
          <label>
            <one/>
          </label>
        </transition>
        <transition source="s8" target="s9">
          <label>
            <one/>
          </label>
        </transition>
        <initial state="s8"/>
        <final state="s9"/>
      </transitions>
    </automatonStruct>
  </automaton>

</fsmxml>
