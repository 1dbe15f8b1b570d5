<?xml version="1.0" encoding="UTF-8"?>
<dataDocument xmlns="http://www.fpml.org/FpML-5/confirmation" fpmlVersion="5-10">
  <trade>
    <tradeHeader>
      <partyTradeIdentifier><partyReference href="them"/><tradeId>E-7731</tradeId></partyTradeIdentifier>
      <partyTradeIdentifier><partyReference href="us"/><tradeId>RECEIVER-10Y</tradeId></partyTradeIdentifier>
      <tradeDate>2026-06-29</tradeDate>
    </tradeHeader>
    <swap>
      <swapStream>
        <payerPartyReference href="them"/>
        <receiverPartyReference href="us"/>
        <calculationPeriodDates id="fixed">
          <effectiveDate>
            <unadjustedDate>2026-08-20</unadjustedDate>
            <dateAdjustments><businessDayConvention>NONE</businessDayConvention></dateAdjustments>
          </effectiveDate>
          <terminationDate>
            <unadjustedDate>2036-10-20</unadjustedDate>
            <dateAdjustments><businessDayConvention>MODFOLLOWING</businessDayConvention><businessCenters id="target"><businessCenter>EUTA</businessCenter></businessCenters></dateAdjustments>
          </terminationDate>
          <calculationPeriodDatesAdjustments><businessDayConvention>MODFOLLOWING</businessDayConvention><businessCentersReference href="target"/></calculationPeriodDatesAdjustments>
          <firstRegularPeriodStartDate>2027-10-20</firstRegularPeriodStartDate>
          <calculationPeriodFrequency><periodMultiplier>1</periodMultiplier><period>Y</period><rollConvention>20</rollConvention></calculationPeriodFrequency>
        </calculationPeriodDates>
        <paymentDates>
          <calculationPeriodDatesReference href="fixed"/>
          <paymentFrequency><periodMultiplier>1</periodMultiplier><period>Y</period></paymentFrequency>
          <payRelativeTo>CalculationPeriodEndDate</payRelativeTo>
          <paymentDatesAdjustments><businessDayConvention>MODFOLLOWING</businessDayConvention><businessCentersReference href="target"/></paymentDatesAdjustments>
        </paymentDates>
        <calculationPeriodAmount>
          <calculation>
            <notionalSchedule><notionalStepSchedule><initialValue>15000000</initialValue><currency>EUR</currency></notionalStepSchedule></notionalSchedule>
            <fixedRateSchedule><initialValue>0.029</initialValue></fixedRateSchedule>
            <dayCountFraction>30/360</dayCountFraction>
          </calculation>
        </calculationPeriodAmount>
      </swapStream>
      <swapStream>
        <payerPartyReference href="us"/>
        <receiverPartyReference href="them"/>
        <calculationPeriodDates id="floating">
          <effectiveDate>
            <unadjustedDate>2026-08-20</unadjustedDate>
            <dateAdjustments><businessDayConvention>NONE</businessDayConvention></dateAdjustments>
          </effectiveDate>
          <terminationDate>
            <unadjustedDate>2036-10-20</unadjustedDate>
            <dateAdjustments><businessDayConvention>MODFOLLOWING</businessDayConvention><businessCentersReference href="target"/></dateAdjustments>
          </terminationDate>
          <calculationPeriodDatesAdjustments><businessDayConvention>MODFOLLOWING</businessDayConvention><businessCentersReference href="target"/></calculationPeriodDatesAdjustments>
          <firstRegularPeriodStartDate>2026-10-20</firstRegularPeriodStartDate>
          <calculationPeriodFrequency><periodMultiplier>6</periodMultiplier><period>M</period><rollConvention>20</rollConvention></calculationPeriodFrequency>
        </calculationPeriodDates>
        <paymentDates>
          <calculationPeriodDatesReference href="floating"/>
          <paymentFrequency><periodMultiplier>6</periodMultiplier><period>M</period></paymentFrequency>
          <payRelativeTo>CalculationPeriodEndDate</payRelativeTo>
          <paymentDatesAdjustments><businessDayConvention>MODFOLLOWING</businessDayConvention><businessCentersReference href="target"/></paymentDatesAdjustments>
        </paymentDates>
        <resetDates id="resets">
          <calculationPeriodDatesReference href="floating"/>
          <resetRelativeTo>CalculationPeriodStartDate</resetRelativeTo>
          <fixingDates>
            <periodMultiplier>-2</periodMultiplier><period>D</period><dayType>Business</dayType>
            <businessDayConvention>NONE</businessDayConvention><businessCentersReference href="target"/><dateRelativeTo href="resets"/>
          </fixingDates>
          <resetFrequency><periodMultiplier>6</periodMultiplier><period>M</period></resetFrequency>
          <resetDatesAdjustments><businessDayConvention>MODFOLLOWING</businessDayConvention><businessCentersReference href="target"/></resetDatesAdjustments>
        </resetDates>
        <calculationPeriodAmount>
          <calculation>
            <notionalSchedule><notionalStepSchedule><initialValue>15000000</initialValue><currency>EUR</currency></notionalStepSchedule></notionalSchedule>
            <floatingRateCalculation>
              <floatingRateIndex>EUR-EURIBOR-Reuters</floatingRateIndex>
              <indexTenor><periodMultiplier>6</periodMultiplier><period>M</period></indexTenor>
              <spreadSchedule><initialValue>0.001</initialValue></spreadSchedule>
            </floatingRateCalculation>
            <dayCountFraction>ACT/360</dayCountFraction>
          </calculation>
        </calculationPeriodAmount>
      </swapStream>
    </swap>
  </trade>
  <party id="us"><partyId>OUR-BANK</partyId></party>
  <party id="them"><partyId>ELM-UTILITIES</partyId></party>
</dataDocument>
