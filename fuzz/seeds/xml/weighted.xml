<fsmxml><automaton><valueType><writingData plusSym="|"/><semiring set="Q" operations="classical"/><monoid type="free" genSort="letters"><monGen value="a"/><monGen value="&lt;"/></monoid></valueType><automatonStruct><states>
 <state id="p"><geometricData x="1" y="2"/></state>
 <state id="q"/></states><transitions>
 <!-- c --><transition source="p" target="q"><label><sum><star><monElmt><monGen value="a"/></monElmt></star><leftExtMul><weight value="1/2"/><one/></leftExtMul></sum></label></transition>
 <transition source="q" target="q"><label><zero/></label></transition>
 <initial state="p"/> <final state="q"/></transitions></automatonStruct></automaton></fsmxml>
