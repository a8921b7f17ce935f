<fsmxml><automaton><valueType><semiring set="Q" operations="classical"/><monoid type="product" prodDim="2"><monoid type="free" genSort="letters"><monGen value="a"/></monoid><monoid type="free" genSort="letters"><monGen value="x"/></monoid></monoid></valueType><automatonStruct><states>
 <state id="p"><geometricData x="1" y="2"/></state>
 <state id="q"/></states><transitions>
 <!-- c --><transition source="p" target="q"><label><monElmt><monElmt><monGen value="a"/></monElmt><one/></monElmt></label></transition>
 <transition source="q" target="q"><label><zero/></label></transition>
 <initial state="p"/> <final state="q"/></transitions></automatonStruct></automaton></fsmxml>
