<?xml version="1.0" encoding="UTF-8"?>
<NettingSetDefinitions>
  <NettingSet>
    <NettingSetId>DELTA-ISDA</NettingSetId>
    <ActiveCSAFlag>true</ActiveCSAFlag>
    <CSADetails>
      <Bilateral>Bilateral</Bilateral>
      <CSACurrency>EUR</CSACurrency>
      <ThresholdPay>500000</ThresholdPay>
      <ThresholdReceive>250000</ThresholdReceive>
      <MinimumTransferAmountPay>20000</MinimumTransferAmountPay>
      <MinimumTransferAmountReceive>10000</MinimumTransferAmountReceive>
      <MarginPeriodOfRisk>2W</MarginPeriodOfRisk>
    </CSADetails>
  </NettingSet>
</NettingSetDefinitions>
