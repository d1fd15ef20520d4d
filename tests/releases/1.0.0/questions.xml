<?xml version="1.0" encoding="UTF-8"?>
<property-set xmlns="http://mcc.lip6.fr/">
  <property>
    <id>never-overloaded</id>
    <description>At most two passengers are aboard.</description>
    <formula><all-paths><globally>
      <integer-le>
        <tokens-count><place>aboard</place></tokens-count>
        <integer-constant>2</integer-constant>
      </integer-le>
    </globally></all-paths></formula>
  </property>
  <property>
    <id>someone-arrives</id>
    <description>A passenger can reach the east bank.</description>
    <formula><exists-path><finally>
      <integer-le>
        <integer-constant>1</integer-constant>
        <tokens-count><place>east</place></tokens-count>
      </integer-le>
    </finally></exists-path></formula>
  </property>
  <property>
    <id>board-while-landing</id>
    <description>One passenger can board while another can land.</description>
    <formula><exists-path><finally>
      <conjunction>
        <is-fireable><transition>board</transition></is-fireable>
        <is-fireable><transition>land</transition></is-fireable>
      </conjunction>
    </finally></exists-path></formula>
  </property>
  <property>
    <id>always-room</id>
    <description>Whenever the ferry can leave the west bank, someone can still board.</description>
    <formula><all-paths><globally>
      <disjunction>
        <negation><is-fireable><transition>cross</transition></is-fireable></negation>
        <is-fireable><transition>board</transition></is-fireable>
      </disjunction>
    </globally></all-paths></formula>
  </property>
</property-set>
