<FXVolatility>
  <CurveId>EUR$code</CurveId>
  <CurveDescription/>
  <Dimension>ATM</Dimension>
  <Expiries>1Y</Expiries>
  <FXSpotID>FX/EUR/$code</FXSpotID>
</FXVolatility>
