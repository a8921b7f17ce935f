<?xml version="1.0" encoding="UTF-8"?>
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <!-- The words with an even number of b's. -->
  <automaton name="EvenB">
    <valueType>
      <semiring type="numerical" set="B" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
        <monGen value="a"/>
        <monGen value="b"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="even">
          <geometricData x="80" y="100"/>
        </state>
        <state id="odd">
          <geometricData x="220" y="100"/>
        </state>
      </states>
      <transitions>
        <transition source="even" target="even">
          <label>
            <monElmt>
              <monGen value="a"/>
            </monElmt>
          </label>
        </transition>
        <transition source="even" target="odd">
          <label>
            <monElmt>
              <monGen value="b"/>
            </monElmt>
          </label>
        </transition>
        <transition source="odd" target="odd">
          <label>
            <monElmt>
              <monGen value="a"/>
            </monElmt>
          </label>
        </transition>
        <transition source="odd" target="even">
          <label>
            <monElmt>
              <monGen value="b"/>
            </monElmt>
          </label>
        </transition>
        <initial state="even"/>
        <final state="even"/>
      </transitions>
    </automatonStruct>
  </automaton>
</fsmxml>
