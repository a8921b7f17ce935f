
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">

  <automaton>
    <valueType>
      <writingData closePar=")" openPar="(" plusSym="+" spacesSym=" " starSym="*" timesSym="." weightClosing="}" weightOpening="{" zeroSym="z"/>
      <semiring operations="classical" set="B" type="numerical"/>
      <monoid genDescrip="enum" genKind="simple" genSort="integers" type="free">
        <writingData identitySym="e" timesSym="#"/>
        <monGen value="-5"/>
        <monGen value="1"/>
        <monGen value="12"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="s0"/>
        <state id="s1"/>
        <state id="s2"/>
        <state id="s3"/>
      </states>
      <transitions>
        <transition source="s0" target="s1">
          <label>
            <monElmt>
              <monGen value="-5"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s0" target="s3">
          <label>
            <monElmt>
              <monGen value="12"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s1" target="s2">
          <label>
            <monElmt>
              <monGen value="1"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s2" target="s1">
          <label>
            <monElmt>
              <monGen value="-5"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s2" target="s3">
          <label>
            <monElmt>
              <monGen value="12"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s3" target="s1">
          <label>
            <monElmt>
              <monGen value="-5"/>
            </monElmt>
          </label>
        </transition>
        <transition source="s3" target="s3">
          <label>
            <monElmt>
              <monGen value="12"/>
            </monElmt>
          </label>
        </transition>
        <initial state="s0"/>
        <final state="s0"/>
        <final state="s2"/>
        <final state="s3"/>
      </transitions>
    </automatonStruct>
  </automaton>

</fsmxml>
