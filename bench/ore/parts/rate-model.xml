<LGM ccy="$code">
  <CalibrationType>None</CalibrationType>
  <Volatility>
    <Calibrate>N</Calibrate>
    <VolatilityType>HullWhite</VolatilityType>
    <ParamType>Constant</ParamType>
    <TimeGrid/>
    <InitialValue>$volatility</InitialValue>
  </Volatility>
  <Reversion>
    <Calibrate>N</Calibrate>
    <ReversionType>HullWhite</ReversionType>
    <ParamType>Constant</ParamType>
    <TimeGrid/>
    <InitialValue>$mean_reversion</InitialValue>
  </Reversion>
  <ParameterTransformation><ShiftHorizon>$shift_horizon</ShiftHorizon><Scaling>1</Scaling></ParameterTransformation>
</LGM>
