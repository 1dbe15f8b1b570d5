<CurveConfiguration>
  <YieldCurves>$yield_curve_configs</YieldCurves>
  <DefaultCurves>$default_curve_configs</DefaultCurves>
  <SwaptionVolatilities>$swaption_volatility_configs</SwaptionVolatilities>
  <FXVolatilities>$fx_volatility_configs</FXVolatilities>
</CurveConfiguration>
