<?xml version="1.0"?>
<measure>
  <schema_version>3.1</schema_version>
  <name>fuel_cycle_report</name>
  <uid>92b07cd6-47e4-5a38-a1e5-e56bf4b32997</uid>
  <version_id>5017b8db-3562-5464-8323-4ba0f852204f</version_id>
  <xml_checksum>1DA817AF</xml_checksum>
  <class_name>FuelCycleReport</class_name>
  <display_name>Fuel Cycle Report</display_name>
  <description>Reports source energy and emissions. Given baseline results, it also checks ASHRAE 189.1 Section 7.5, or another standard.</description>
  <modeler_description>Reads the run's SQL file, writes report.html, and registers the totals, indexes, targets and verdict. A figure that is unknown is not registered.</modeler_description>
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
      <name>units</name>
      <display_name>Units</display_name>
      <description>The units shown. JSON is always SI. Default: si.</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>si</default_value>
      <choices>
        <choice>
          <value>si</value>
          <display_name>si</display_name>
        </choice>
        <choice>
          <value>ip</value>
          <display_name>ip</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>exports</name>
      <display_name>Exports</display_name>
      <description>Net on-site generation over the year, or count purchased electricity only. Default: credit in a check, none in an inventory.</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>by the method</default_value>
      <choices>
        <choice>
          <value>by the method</value>
          <display_name>by the method</display_name>
        </choice>
        <choice>
          <value>credit</value>
          <display_name>credit</display_name>
        </choice>
        <choice>
          <value>none</value>
          <display_name>none</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>run_period</name>
      <display_name>Run Period</display_name>
      <description>The run period, where results hold several.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>baseline</name>
      <display_name>Baseline</display_name>
      <description>A baseline run, or a folder of its rotations. Separate several values with semicolons.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>standard</name>
      <display_name>Standard</display_name>
      <description>189.1-2020m (the default), 90.1-2016, 90.1-2019, 90.1-2022, leed-v4.1 or your own file.</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>189.1-2020m</default_value>
      <choices>
        <choice>
          <value>189.1-2020m</value>
          <display_name>189.1-2020m</display_name>
        </choice>
        <choice>
          <value>90.1-2016</value>
          <display_name>90.1-2016</display_name>
        </choice>
        <choice>
          <value>90.1-2019</value>
          <display_name>90.1-2019</display_name>
        </choice>
        <choice>
          <value>90.1-2022</value>
          <display_name>90.1-2022</display_name>
        </choice>
        <choice>
          <value>leed-v4.1</value>
          <display_name>leed-v4.1</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>standard_file</name>
      <display_name>Standard File</display_name>
      <description>A standard file of your own, in place of the standard.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>also</name>
      <display_name>Also</display_name>
      <description>Judge the same runs under this standard too. Separate several values with semicolons.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>alteration</name>
      <display_name>Alteration</display_name>
      <description>For 90.1-2022: the project is an alteration of this size.</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>not an alteration</default_value>
      <choices>
        <choice>
          <value>not an alteration</value>
          <display_name>not an alteration</display_name>
        </choice>
        <choice>
          <value>major</value>
          <display_name>major</display_name>
        </choice>
        <choice>
          <value>minor</value>
          <display_name>minor</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>building</name>
      <display_name>Building</display_name>
      <description>The type in Tables 7.5.1 and 7.5.2.</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>from the model</default_value>
      <choices>
        <choice>
          <value>from the model</value>
          <display_name>from the model</display_name>
        </choice>
        <choice>
          <value>multifamily</value>
          <display_name>multifamily</display_name>
        </choice>
        <choice>
          <value>healthcare</value>
          <display_name>healthcare</display_name>
        </choice>
        <choice>
          <value>hotel</value>
          <display_name>hotel</display_name>
        </choice>
        <choice>
          <value>office</value>
          <display_name>office</display_name>
        </choice>
        <choice>
          <value>restaurant</value>
          <display_name>restaurant</display_name>
        </choice>
        <choice>
          <value>retail</value>
          <display_name>retail</display_name>
        </choice>
        <choice>
          <value>school</value>
          <display_name>school</display_name>
        </choice>
        <choice>
          <value>warehouse</value>
          <display_name>warehouse</display_name>
        </choice>
        <choice>
          <value>other</value>
          <display_name>other</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>mixed_use</name>
      <display_name>Mixed Use</display_name>
      <description>Types and areas in place of one type: office=300m2; retail=90m2.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>climate</name>
      <display_name>Climate</display_name>
      <description>The ASHRAE climate zone, 0A to 8.</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>from the model</default_value>
      <choices>
        <choice>
          <value>from the model</value>
          <display_name>from the model</display_name>
        </choice>
        <choice>
          <value>0A</value>
          <display_name>0A</display_name>
        </choice>
        <choice>
          <value>0B</value>
          <display_name>0B</display_name>
        </choice>
        <choice>
          <value>1A</value>
          <display_name>1A</display_name>
        </choice>
        <choice>
          <value>1B</value>
          <display_name>1B</display_name>
        </choice>
        <choice>
          <value>2A</value>
          <display_name>2A</display_name>
        </choice>
        <choice>
          <value>2B</value>
          <display_name>2B</display_name>
        </choice>
        <choice>
          <value>3A</value>
          <display_name>3A</display_name>
        </choice>
        <choice>
          <value>3B</value>
          <display_name>3B</display_name>
        </choice>
        <choice>
          <value>3C</value>
          <display_name>3C</display_name>
        </choice>
        <choice>
          <value>4A</value>
          <display_name>4A</display_name>
        </choice>
        <choice>
          <value>4B</value>
          <display_name>4B</display_name>
        </choice>
        <choice>
          <value>4C</value>
          <display_name>4C</display_name>
        </choice>
        <choice>
          <value>5A</value>
          <display_name>5A</display_name>
        </choice>
        <choice>
          <value>5B</value>
          <display_name>5B</display_name>
        </choice>
        <choice>
          <value>5C</value>
          <display_name>5C</display_name>
        </choice>
        <choice>
          <value>6A</value>
          <display_name>6A</display_name>
        </choice>
        <choice>
          <value>6B</value>
          <display_name>6B</display_name>
        </choice>
        <choice>
          <value>7</value>
          <display_name>7</display_name>
        </choice>
        <choice>
          <value>8</value>
          <display_name>8</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>floors</name>
      <display_name>Floors</display_name>
      <description>The floors above grade, for the review. Default: from the zones' heights.</description>
      <type>Integer</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>rate</name>
      <display_name>Rate</display_name>
      <description>A flat price in place of tariffs: electricity=0.12/kWh. Separate several values with semicolons.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>offsite</name>
      <display_name>Off-Site Renewables</display_name>
      <description>Off-site renewables and their procurement factor: 50MWh:0.75. Separate several values with semicolons.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>regulated</name>
      <display_name>Regulated</display_name>
      <description>Class this End Use:Subcategory as regulated. Separate several values with semicolons.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>unregulated</name>
      <display_name>Unregulated</display_name>
      <description>Class it as unregulated. This wins. Separate several values with semicolons.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>without_renewables</name>
      <display_name>Without Renewables</display_name>
      <description>The proposed run without its renewables, to value them exactly.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>prescriptive_renewables</name>
      <display_name>Prescriptive Renewables</display_name>
      <description>For 90.1-2022: the prescriptive renewables' yearly value, PRE.</description>
      <type>Double</type>
      <units>cost a year</units>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>accept</name>
      <display_name>Accept</display_name>
      <description>Overrule a finding, and put your reason on the report. Separate several values with semicolons.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>strict</name>
      <display_name>Strict</display_name>
      <description>Let warnings hold back the verdict too.</description>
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
      <name>name</name>
      <display_name>Project Name</display_name>
      <description>The project's name, for the report.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>address</name>
      <display_name>Address</display_name>
      <description>The project's address, for the report.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>prepared_by</name>
      <display_name>Prepared By</display_name>
      <description>Who prepared the report.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>currency</name>
      <display_name>Currency</display_name>
      <description>The currency that the costs are in, such as USD. Nothing is converted.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>green_power</name>
      <display_name>Green Power</display_name>
      <description>Off-site green power and its region: 50MWh:ERCT. The set must have marginal factors. Separate several values with semicolons.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>onsite_recs</name>
      <display_name>On-Site RECs</display_name>
      <description>Whether on-site renewables' RECs are kept (the default).</description>
      <type>Choice</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
      <default_value>not stated</default_value>
      <choices>
        <choice>
          <value>not stated</value>
          <display_name>not stated</display_name>
        </choice>
        <choice>
          <value>kept</value>
          <display_name>kept</display_name>
        </choice>
        <choice>
          <value>sold</value>
          <display_name>sold</display_name>
        </choice>
      </choices>
    </argument>
    <argument>
      <name>versus</name>
      <display_name>Versus</display_name>
      <description>Show the savings over this run or table.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>bill_year</name>
      <display_name>Bill Year</display_name>
      <description>The calendar year of dated bills. Default: the latest twelve months.</description>
      <type>Integer</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>years</name>
      <display_name>Years</display_name>
      <description>Add up a study period of this many years, from the year that start gives.</description>
      <type>Integer</type>
      <units>years</units>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>start</name>
      <display_name>Start</display_name>
      <description>The study period's first year.</description>
      <type>Integer</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>scalars</name>
      <display_name>Scalars</display_name>
      <description>Yearly scalars on electricity: so2=emiss1995, so2=FILE or so2=1,0.9,0.8. Separate several values with semicolons.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>trajectory</name>
      <display_name>Trajectory</display_name>
      <description>Electricity's CO2e by year, as in a Cambium annual file.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>hourly_factors</name>
      <display_name>Hourly Factors</display_name>
      <description>Electricity's CO2e by the hour, or by month and hour.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>grid_region</name>
      <display_name>Grid Region</display_name>
      <description>The region in an hourly or trajectory file.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>grid_column</name>
      <display_name>Grid Column</display_name>
      <description>The column in it, such as aer_load_co2e.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>grid_year</name>
      <display_name>Grid Year</display_name>
      <description>The year in an hourly file of several.</description>
      <type>Integer</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>grid_unit</name>
      <display_name>Grid Unit</display_name>
      <description>Its unit, such as kg/MWh, if it states none.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>grid_scenario</name>
      <display_name>Grid Scenario</display_name>
      <description>The scenario in a Cambium file of several, such as MidCase.</description>
      <type>String</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>utc_offset</name>
      <display_name>UTC Offset</display_name>
      <description>The building's standard time from UTC, such as -6. Default: the run's own.</description>
      <type>Double</type>
      <required>false</required>
      <model_dependent>false</model_dependent>
    </argument>
  </arguments>
  <outputs>
    <output>
      <name>verdict</name>
      <display_name>verdict</display_name>
      <short_name>verdict</short_name>
      <type>String</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>pci</name>
      <display_name>pci</display_name>
      <short_name>pci</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>pci_target</name>
      <display_name>pci_target</display_name>
      <short_name>pci_target</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>pci_passes</name>
      <display_name>pci_passes</display_name>
      <short_name>pci_passes</short_name>
      <type>Boolean</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>pci_shortfall</name>
      <display_name>pci_shortfall</display_name>
      <short_name>pci_shortfall</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>zcef</name>
      <display_name>zcef</display_name>
      <short_name>zcef</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>zcef_target</name>
      <display_name>zcef_target</display_name>
      <short_name>zcef_target</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>zcef_passes</name>
      <display_name>zcef_passes</display_name>
      <short_name>zcef_passes</short_name>
      <type>Boolean</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>zcef_shortfall</name>
      <display_name>zcef_shortfall</display_name>
      <short_name>zcef_shortfall</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>site_kwh</name>
      <display_name>site_kwh</display_name>
      <short_name>site_kwh</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>source_kwh</name>
      <display_name>source_kwh</display_name>
      <short_name>source_kwh</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>co_2_e_kg</name>
      <display_name>co_2_e_kg</display_name>
      <short_name>co_2_e_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>net_co_2_e_kg</name>
      <display_name>net_co_2_e_kg</display_name>
      <short_name>net_co_2_e_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>saved_co_2_e_kg</name>
      <display_name>saved_co_2_e_kg</display_name>
      <short_name>saved_co_2_e_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>lifetime_co_2_e_kg</name>
      <display_name>lifetime_co_2_e_kg</display_name>
      <short_name>lifetime_co_2_e_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>co_2_kg</name>
      <display_name>co_2_kg</display_name>
      <short_name>co_2_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>co_kg</name>
      <display_name>co_kg</display_name>
      <short_name>co_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>ch_4_kg</name>
      <display_name>ch_4_kg</display_name>
      <short_name>ch_4_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>nox_kg</name>
      <display_name>nox_kg</display_name>
      <short_name>nox_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>n_2_o_kg</name>
      <display_name>n_2_o_kg</display_name>
      <short_name>n_2_o_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>so_2_kg</name>
      <display_name>so_2_kg</display_name>
      <short_name>so_2_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>pm_kg</name>
      <display_name>pm_kg</display_name>
      <short_name>pm_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>pm_10_kg</name>
      <display_name>pm_10_kg</display_name>
      <short_name>pm_10_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>pm_25_kg</name>
      <display_name>pm_25_kg</display_name>
      <short_name>pm_25_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>nh_3_kg</name>
      <display_name>nh_3_kg</display_name>
      <short_name>nh_3_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>nmvoc_kg</name>
      <display_name>nmvoc_kg</display_name>
      <short_name>nmvoc_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>hg_kg</name>
      <display_name>hg_kg</display_name>
      <short_name>hg_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>pb_kg</name>
      <display_name>pb_kg</display_name>
      <short_name>pb_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>water_l</name>
      <display_name>water_l</display_name>
      <short_name>water_l</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>nuclear_high_kg</name>
      <display_name>nuclear_high_kg</display_name>
      <short_name>nuclear_high_kg</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>nuclear_low_m_3</name>
      <display_name>nuclear_low_m_3</display_name>
      <short_name>nuclear_low_m_3</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>margin</name>
      <display_name>margin</display_name>
      <short_name>margin</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
    <output>
      <name>points</name>
      <display_name>points</display_name>
      <short_name>points</short_name>
      <type>Double</type>
      <model_dependent>false</model_dependent>
    </output>
  </outputs>
  <provenances />
  <tags>
    <tag>Reporting.QAQC</tag>
  </tags>
  <attributes>
    <attribute>
      <name>Measure Type</name>
      <value>ReportingMeasure</value>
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
      <checksum>8C19DF91</checksum>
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
      <checksum>6E794014</checksum>
    </file>
  </files>
</measure>
