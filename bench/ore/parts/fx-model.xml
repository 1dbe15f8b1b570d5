<CrossCcyLGM foreignCcy="$code">
  <DomesticCcy>EUR</DomesticCcy>
  <CalibrationType>None</CalibrationType>
  <Sigma>
    <Calibrate>N</Calibrate>
    <ParamType>Constant</ParamType>
    <TimeGrid/>
    <InitialValue>$fx_volatility</InitialValue>
  </Sigma>
</CrossCcyLGM>
