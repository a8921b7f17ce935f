
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">

  <automaton>
    <valueType>
      <writingData closePar="]" openPar="[" plusSym="|" spacesSym=" " starSym="*" timesSym="." weightClosing="}" weightOpening="{" zeroSym="0"/>
      <semiring operations="classical" set="B" type="numerical"/>
      <monoid genDescrip="enum" genKind="simple" genSort="letters" type="free">
        <writingData identitySym="1"/>
        <monGen value="("/>
        <monGen value=")"/>
        <monGen value="&lt;"/>
        <monGen value="é"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="s0"/>
        <state id="s1"/>
        <state id="s2"/>
        <state id="s3"/>
        <state id="s4"/>
      </states>
      <transitions>
        <transition source="s0" target="s1">
          <label>
            <monElmt>
              <monGen value="("/>
            </monElmt>
          </label>
        </transition>
        <transition source="s0" target="s4">
          <label>
            <monElmt>
              <monGen value=")"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s0" target="s3">
          <label>
            <monElmt>
              <monGen value="é"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s1" target="s2">
          <label>
            <monElmt>
              <monGen value="&lt;"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s2" target="s1">
          <label>
            <monElmt>
              <monGen value="("/>
            </monElmt>
          </label>
        </transition>
        <transition source="s2" target="s4">
          <label>
            <monElmt>
              <monGen value=")"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s2" target="s3">
          <label>
            <monElmt>
              <monGen value="é"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s3" target="s1">
          <label>
            <monElmt>
              <monGen value="("/>
            </monElmt>
          </label>
        </transition>
        <transition source="s3" target="s4">
          <label>
            <monElmt>
              <monGen value=")"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s3" target="s3">
          <label>
            <monElmt>
              <monGen value="é"/>
            </monElmt>
          </label>
        </transition>
        <initial state="s0"/>
        <final state="s4"/>
      </transitions>
    </automatonStruct>
  </automaton>

</fsmxml>
