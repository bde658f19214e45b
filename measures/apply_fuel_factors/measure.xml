<?xml version="1.0"?>
<measure>
  <schema_version>3.1</schema_version>
  <name>apply_fuel_factors</name>
  <uid>f598fc6e-4668-5b37-a883-12014b58a77e</uid>
  <version_id>a98b89c1-2422-5c17-afdd-83483247d0cd</version_id>
  <xml_checksum>5A563C01</xml_checksum>
  <class_name>ApplyFuelFactors</class_name>
  <display_name>Apply Fuel Factors</display_name>
  <description>Makes EnergyPlus report emissions on the factors of ASHRAE 189.1, eGRID or another set.</description>
  <modeler_description>Replaces the model's FuelFactors and EnvironmentalImpactFactors, and adds Output:EnvironmentalImpactFactors, without which OpenStudio translates neither.</modeler_description>
  <arguments>
    <argument>
      <name>region</name>
      <display_name>Region</display_name>
      <description>An eGRID subregion, state or province, such as RFCW.</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <choices>
        <choice>
          <value>US</value>
          <display_name>US (United States)</display_name>
        </choice>
        <choice>
          <value>Canada</value>
          <display_name>Canada</display_name>
        </choice>
        <choice>
          <value>other</value>
          <display_name>other (All other electricity)</display_name>
        </choice>
        <choice>
          <value>AKGD</value>
          <display_name>AKGD (ASCC Alaska Grid)</display_name>
        </choice>
        <choice>
          <value>AKMS</value>
          <display_name>AKMS (ASCC Miscellaneous)</display_name>
        </choice>
        <choice>
          <value>AZNM</value>
          <display_name>AZNM (WECC Southwest)</display_name>
        </choice>
        <choice>
          <value>CAMX</value>
          <display_name>CAMX (WECC California)</display_name>
        </choice>
        <choice>
          <value>ERCT</value>
          <display_name>ERCT (ERCOT All)</display_name>
        </choice>
        <choice>
          <value>FRCC</value>
          <display_name>FRCC (FRCC All)</display_name>
        </choice>
        <choice>
          <value>HIMS</value>
          <display_name>HIMS (HICC Miscellaneous)</display_name>
        </choice>
        <choice>
          <value>HIOA</value>
          <display_name>HIOA (HICC Oahu)</display_name>
        </choice>
        <choice>
          <value>MROE</value>
          <display_name>MROE (MRO East)</display_name>
        </choice>
        <choice>
          <value>MROW</value>
          <display_name>MROW (MRO West)</display_name>
        </choice>
        <choice>
          <value>NEWE</value>
          <display_name>NEWE (NPCC New England)</display_name>
        </choice>
        <choice>
          <value>NWPP</value>
          <display_name>NWPP (WECC Northwest)</display_name>
        </choice>
        <choice>
          <value>NYCW</value>
          <display_name>NYCW (NPCC NYC/Westchester)</display_name>
        </choice>
        <choice>
          <value>NYLI</value>
          <display_name>NYLI (NPCC Long Island)</display_name>
        </choice>
        <choice>
          <value>NYUP</value>
          <display_name>NYUP (NPCC Upstate NY)</display_name>
        </choice>
        <choice>
          <value>PRMS</value>
          <display_name>PRMS (Puerto Rico Miscellaneous)</display_name>
        </choice>
        <choice>
          <value>RFCE</value>
          <display_name>RFCE (RFC East)</display_name>
        </choice>
        <choice>
          <value>RFCM</value>
          <display_name>RFCM (RFC Michigan)</display_name>
        </choice>
        <choice>
          <value>RFCW</value>
          <display_name>RFCW (RFC West)</display_name>
        </choice>
        <choice>
          <value>RMPA</value>
          <display_name>RMPA (WECC Rockies)</display_name>
        </choice>
        <choice>
          <value>SPNO</value>
          <display_name>SPNO (SPP North)</display_name>
        </choice>
        <choice>
          <value>SPSO</value>
          <display_name>SPSO (SPP South)</display_name>
        </choice>
        <choice>
          <value>SRMV</value>
          <display_name>SRMV (SERC Mississippi Valley)</display_name>
        </choice>
        <choice>
          <value>SRMW</value>
          <display_name>SRMW (SERC Midwest)</display_name>
        </choice>
        <choice>
          <value>SRSO</value>
          <display_name>SRSO (SERC South)</display_name>
        </choice>
        <choice>
          <value>SRTV</value>
          <display_name>SRTV (SERC Tennessee Valley)</display_name>
        </choice>
        <choice>
          <value>SRVC</value>
          <display_name>SRVC (SERC Virginia/Carolina)</display_name>
        </choice>
        <choice>
          <value>AL</value>
          <display_name>AL (Alabama)</display_name>
        </choice>
        <choice>
          <value>AK</value>
          <display_name>AK (Alaska)</display_name>
        </choice>
        <choice>
          <value>AZ</value>
          <display_name>AZ (Arizona)</display_name>
        </choice>
        <choice>
          <value>AR</value>
          <display_name>AR (Arkansas)</display_name>
        </choice>
        <choice>
          <value>CA</value>
          <display_name>CA (California)</display_name>
        </choice>
        <choice>
          <value>CO</value>
          <display_name>CO (Colorado)</display_name>
        </choice>
        <choice>
          <value>CT</value>
          <display_name>CT (Connecticut)</display_name>
        </choice>
        <choice>
          <value>DE</value>
          <display_name>DE (Delaware)</display_name>
        </choice>
        <choice>
          <value>DC</value>
          <display_name>DC (District of Columbia)</display_name>
        </choice>
        <choice>
          <value>FL</value>
          <display_name>FL (Florida)</display_name>
        </choice>
        <choice>
          <value>GA</value>
          <display_name>GA (Georgia)</display_name>
        </choice>
        <choice>
          <value>HI</value>
          <display_name>HI (Hawaii)</display_name>
        </choice>
        <choice>
          <value>ID</value>
          <display_name>ID (Idaho)</display_name>
        </choice>
        <choice>
          <value>IL</value>
          <display_name>IL (Illinois)</display_name>
        </choice>
        <choice>
          <value>IN</value>
          <display_name>IN (Indiana)</display_name>
        </choice>
        <choice>
          <value>IA</value>
          <display_name>IA (Iowa)</display_name>
        </choice>
        <choice>
          <value>KS</value>
          <display_name>KS (Kansas)</display_name>
        </choice>
        <choice>
          <value>KY</value>
          <display_name>KY (Kentucky)</display_name>
        </choice>
        <choice>
          <value>LA</value>
          <display_name>LA (Louisiana)</display_name>
        </choice>
        <choice>
          <value>ME</value>
          <display_name>ME (Maine)</display_name>
        </choice>
        <choice>
          <value>MD</value>
          <display_name>MD (Maryland)</display_name>
        </choice>
        <choice>
          <value>MA</value>
          <display_name>MA (Massachusetts)</display_name>
        </choice>
        <choice>
          <value>MI</value>
          <display_name>MI (Michigan)</display_name>
        </choice>
        <choice>
          <value>MN</value>
          <display_name>MN (Minnesota)</display_name>
        </choice>
        <choice>
          <value>MS</value>
          <display_name>MS (Mississippi)</display_name>
        </choice>
        <choice>
          <value>MO</value>
          <display_name>MO (Missouri)</display_name>
        </choice>
        <choice>
          <value>MT</value>
          <display_name>MT (Montana)</display_name>
        </choice>
        <choice>
          <value>NE</value>
          <display_name>NE (Nebraska)</display_name>
        </choice>
        <choice>
          <value>NV</value>
          <display_name>NV (Nevada)</display_name>
        </choice>
        <choice>
          <value>NH</value>
          <display_name>NH (New Hampshire)</display_name>
        </choice>
        <choice>
          <value>NJ</value>
          <display_name>NJ (New Jersey)</display_name>
        </choice>
        <choice>
          <value>NM</value>
          <display_name>NM (New Mexico)</display_name>
        </choice>
        <choice>
          <value>NY</value>
          <display_name>NY (New York)</display_name>
        </choice>
        <choice>
          <value>NC</value>
          <display_name>NC (North Carolina)</display_name>
        </choice>
        <choice>
          <value>ND</value>
          <display_name>ND (North Dakota)</display_name>
        </choice>
        <choice>
          <value>OH</value>
          <display_name>OH (Ohio)</display_name>
        </choice>
        <choice>
          <value>OK</value>
          <display_name>OK (Oklahoma)</display_name>
        </choice>
        <choice>
          <value>OR</value>
          <display_name>OR (Oregon)</display_name>
        </choice>
        <choice>
          <value>PA</value>
          <display_name>PA (Pennsylvania)</display_name>
        </choice>
        <choice>
          <value>RI</value>
          <display_name>RI (Rhode Island)</display_name>
        </choice>
        <choice>
          <value>SC</value>
          <display_name>SC (South Carolina)</display_name>
        </choice>
        <choice>
          <value>SD</value>
          <display_name>SD (South Dakota)</display_name>
        </choice>
        <choice>
          <value>TN</value>
          <display_name>TN (Tennessee)</display_name>
        </choice>
        <choice>
          <value>TX</value>
          <display_name>TX (Texas)</display_name>
        </choice>
        <choice>
          <value>UT</value>
          <display_name>UT (Utah)</display_name>
        </choice>
        <choice>
          <value>VT</value>
          <display_name>VT (Vermont)</display_name>
        </choice>
        <choice>
          <value>VA</value>
          <display_name>VA (Virginia)</display_name>
        </choice>
        <choice>
          <value>WA</value>
          <display_name>WA (Washington)</display_name>
        </choice>
        <choice>
          <value>WV</value>
          <display_name>WV (West Virginia)</display_name>
        </choice>
        <choice>
          <value>WI</value>
          <display_name>WI (Wisconsin)</display_name>
        </choice>
        <choice>
          <value>WY</value>
          <display_name>WY (Wyoming)</display_name>
        </choice>
        <choice>
          <value>PR</value>
          <display_name>PR (Puerto Rico)</display_name>
        </choice>
        <choice>
          <value>AB</value>
          <display_name>AB (Alberta)</display_name>
        </choice>
        <choice>
          <value>BC</value>
          <display_name>BC (British Columbia)</display_name>
        </choice>
        <choice>
          <value>MB</value>
          <display_name>MB (Manitoba)</display_name>
        </choice>
        <choice>
          <value>NB</value>
          <display_name>NB (New Brunswick)</display_name>
        </choice>
        <choice>
          <value>NL</value>
          <display_name>NL (Newfoundland and Labrador)</display_name>
        </choice>
        <choice>
          <value>NT</value>
          <display_name>NT (Northwest Territories)</display_name>
        </choice>
        <choice>
          <value>NS</value>
          <display_name>NS (Nova Scotia)</display_name>
        </choice>
        <choice>
          <value>NU</value>
          <display_name>NU (Nunavut)</display_name>
        </choice>
        <choice>
          <value>ON</value>
          <display_name>ON (Ontario)</display_name>
        </choice>
        <choice>
          <value>PE</value>
          <display_name>PE (Prince Edward Island)</display_name>
        </choice>
        <choice>
          <value>QC</value>
          <display_name>QC (Quebec)</display_name>
        </choice>
        <choice>
          <value>SK</value>
          <display_name>SK (Saskatchewan)</display_name>
        </choice>
        <choice>
          <value>YT</value>
          <display_name>YT (Yukon)</display_name>
        </choice>
        <choice>
          <value>NERC-ASCC</value>
          <display_name>NERC-ASCC (Alaska Systems Coordinating Council)</display_name>
        </choice>
        <choice>
          <value>NERC-FRCC</value>
          <display_name>NERC-FRCC (Florida Reliability Coordinating Council)</display_name>
        </choice>
        <choice>
          <value>NERC-HICC</value>
          <display_name>NERC-HICC (Hawaiian Islands Coordinating Council)</display_name>
        </choice>
        <choice>
          <value>NERC-MRO</value>
          <display_name>NERC-MRO (Midwest Reliability Organization)</display_name>
        </choice>
        <choice>
          <value>NERC-NPCC</value>
          <display_name>NERC-NPCC (Northeast Power Coordinating Council)</display_name>
        </choice>
        <choice>
          <value>NERC-RFC</value>
          <display_name>NERC-RFC (Reliability First Corporation)</display_name>
        </choice>
        <choice>
          <value>NERC-SERC</value>
          <display_name>NERC-SERC (SERC Reliability Corporation)</display_name>
        </choice>
        <choice>
          <value>NERC-SPP</value>
          <display_name>NERC-SPP (Southwest Power Pool)</display_name>
        </choice>
        <choice>
          <value>NERC-TRE</value>
          <display_name>NERC-TRE (Texas Regional Entity)</display_name>
        </choice>
        <choice>
          <value>NERC-WECC</value>
          <display_name>NERC-WECC (Western Electricity Coordinating Council)</display_name>
        </choice>
        <choice>
          <value>New England</value>
          <display_name>New England</display_name>
        </choice>
        <choice>
          <value>Middle Atlantic</value>
          <display_name>Middle Atlantic</display_name>
        </choice>
        <choice>
          <value>East North Central</value>
          <display_name>East North Central</display_name>
        </choice>
        <choice>
          <value>West North Central</value>
          <display_name>West North Central</display_name>
        </choice>
        <choice>
          <value>South Atlantic</value>
          <display_name>South Atlantic</display_name>
        </choice>
        <choice>
          <value>East South Central</value>
          <display_name>East South Central</display_name>
        </choice>
        <choice>
          <value>West South Central</value>
          <display_name>West South Central</display_name>
        </choice>
        <choice>
          <value>Mountain</value>
          <display_name>Mountain</display_name>
        </choice>
        <choice>
          <value>Pacific</value>
          <display_name>Pacific</display_name>
        </choice>
        <choice>
          <value>Pacific Noncontiguous</value>
          <display_name>Pacific Noncontiguous</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>factors</name>
      <display_name>Factors</display_name>
      <description>A factor set or a factor file. Default: ashrae189.</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>ashrae189</default_value>
      <choices>
        <choice>
          <value>ashrae189</value>
          <display_name>ashrae189</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2023</value>
          <display_name>ffc-egrid2023</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2022</value>
          <display_name>ffc-egrid2022</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2021</value>
          <display_name>ffc-egrid2021</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2020</value>
          <display_name>ffc-egrid2020</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2019</value>
          <display_name>ffc-egrid2019</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2018</value>
          <display_name>ffc-egrid2018</display_name>
        </choice>
        <choice>
          <value>egrid2023</value>
          <display_name>egrid2023</display_name>
        </choice>
        <choice>
          <value>egrid2022</value>
          <display_name>egrid2022</display_name>
        </choice>
        <choice>
          <value>egrid2021</value>
          <display_name>egrid2021</display_name>
        </choice>
        <choice>
          <value>egrid2020</value>
          <display_name>egrid2020</display_name>
        </choice>
        <choice>
          <value>egrid2019</value>
          <display_name>egrid2019</display_name>
        </choice>
        <choice>
          <value>egrid2018</value>
          <display_name>egrid2018</display_name>
        </choice>
        <choice>
          <value>aga2013</value>
          <display_name>aga2013</display_name>
        </choice>
        <choice>
          <value>portfolio-manager2018</value>
          <display_name>portfolio-manager2018</display_name>
        </choice>
        <choice>
          <value>ap42</value>
          <display_name>ap42</display_name>
        </choice>
        <choice>
          <value>emiss1995</value>
          <display_name>emiss1995</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>factor_file</name>
      <display_name>Factor File</display_name>
      <description>A factor file of your own, in place of the set.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>gwp</name>
      <display_name>GWP Horizon</display_name>
      <description>The GWP horizon, 20 or 100. Default: the set's own.</description>
      <type>Integer</type>
      <units>years</units>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>marginal</name>
      <display_name>Marginal</display_name>
      <description>Use non-baseload (marginal) electricity factors.</description>
      <type>Boolean</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>false</default_value>
      <choices>
        <choice>
          <value>true</value>
          <display_name>true</display_name>
        </choice>
        <choice>
          <value>false</value>
          <display_name>false</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>grid_loss</name>
      <display_name>Grid Loss</display_name>
      <description>Add grid loss to the electricity of an egrid set.</description>
      <type>Boolean</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>false</default_value>
      <choices>
        <choice>
          <value>true</value>
          <display_name>true</display_name>
        </choice>
        <choice>
          <value>false</value>
          <display_name>false</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>fill_from</name>
      <display_name>Fill From</display_name>
      <description>Take the factors that are missing from here.</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>no other set</default_value>
      <choices>
        <choice>
          <value>no other set</value>
          <display_name>no other set</display_name>
        </choice>
        <choice>
          <value>ashrae189</value>
          <display_name>ashrae189</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2023</value>
          <display_name>ffc-egrid2023</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2022</value>
          <display_name>ffc-egrid2022</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2021</value>
          <display_name>ffc-egrid2021</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2020</value>
          <display_name>ffc-egrid2020</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2019</value>
          <display_name>ffc-egrid2019</display_name>
        </choice>
        <choice>
          <value>ffc-egrid2018</value>
          <display_name>ffc-egrid2018</display_name>
        </choice>
        <choice>
          <value>egrid2023</value>
          <display_name>egrid2023</display_name>
        </choice>
        <choice>
          <value>egrid2022</value>
          <display_name>egrid2022</display_name>
        </choice>
        <choice>
          <value>egrid2021</value>
          <display_name>egrid2021</display_name>
        </choice>
        <choice>
          <value>egrid2020</value>
          <display_name>egrid2020</display_name>
        </choice>
        <choice>
          <value>egrid2019</value>
          <display_name>egrid2019</display_name>
        </choice>
        <choice>
          <value>egrid2018</value>
          <display_name>egrid2018</display_name>
        </choice>
        <choice>
          <value>aga2013</value>
          <display_name>aga2013</display_name>
        </choice>
        <choice>
          <value>portfolio-manager2018</value>
          <display_name>portfolio-manager2018</display_name>
        </choice>
        <choice>
          <value>ap42</value>
          <display_name>ap42</display_name>
        </choice>
        <choice>
          <value>emiss1995</value>
          <display_name>emiss1995</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>fuel</name>
      <display_name>Fuel</display_name>
      <description>Count a fuel on another row, as in other_1=residual_oil, or name the Additional Fuel of old results, as in additional=propane. Separate several values with semicolons.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>meter_basis</name>
      <display_name>Meter Basis</display_name>
      <description>What the Carbon Equivalent meters are in. Default: carbon.</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>carbon</default_value>
      <choices>
        <choice>
          <value>carbon</value>
          <display_name>carbon</display_name>
        </choice>
        <choice>
          <value>co2e</value>
          <display_name>co2e</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>keep_existing</name>
      <display_name>Keep Existing</display_name>
      <description>Keep the model's factors, and add only missing fuels.</description>
      <type>Boolean</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>false</default_value>
      <choices>
        <choice>
          <value>true</value>
          <display_name>true</display_name>
        </choice>
        <choice>
          <value>false</value>
          <display_name>false</display_name>
        </choice>
      </choices>
    </argument>
  </arguments>
  <outputs />
  <provenances />
  <tags>
    <tag>Whole Building.Whole Building Schedules</tag>
  </tags>
  <attributes>
    <attribute>
      <name>Measure Type</name>
      <value>ModelMeasure</value>
      <datatype>string</datatype>
    </attribute>
    <attribute>
      <name>Measure Language</name>
      <value>Python</value>
      <datatype>string</datatype>
    </attribute>
  </attributes>
  <files>
    <file>
      <filename>LICENSE.md</filename>
      <filetype>md</filetype>
      <usage_type>license</usage_type>
      <checksum>D81EEEB9</checksum>
    </file>
    <file>
      <filename>README.md</filename>
      <filetype>md</filetype>
      <usage_type>readme</usage_type>
      <checksum>A0406E1F</checksum>
    </file>
    <file>
      <version>
        <software_program>OpenStudio</software_program>
        <identifier>3.9.0</identifier>
        <min_compatible>3.9.0</min_compatible>
      </version>
      <filename>measure.py</filename>
      <filetype>py</filetype>
      <usage_type>script</usage_type>
      <checksum>16EF4458</checksum>
    </file>
  </files>
</measure>
