<fsmxml><automaton><valueType><semiring type="series"><semiring set="Q" operations="classical"/><monoid type="free" genSort="letters"><monGen value="x"/></monoid></semiring><monoid type="free" genSort="letters"><monGen value="a"/></monoid></valueType><automatonStruct><states>
 <state id="p"><geometricData x="1" y="2"/></state>
 <state id="q"/></states><transitions>
 <!-- c --><transition source="p" target="q"><label><rightExtMul><weight><monElmt><monGen value="x"/></monElmt></weight><monElmt><monGen value="a"/></monElmt></rightExtMul></label></transition>
 <transition source="q" target="q"><label><zero/></label></transition>
 <initial state="p"/> <final state="q"/></transitions></automatonStruct></automaton></fsmxml>
