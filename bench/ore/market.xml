<TodaysMarket>
  <Configuration id="default">
    <DiscountingCurvesId>default</DiscountingCurvesId>
    <IndexForwardingCurvesId>default</IndexForwardingCurvesId>
    <FxSpotsId>default</FxSpotsId>
    <DefaultCurvesId>default</DefaultCurvesId>
    <SwapIndexCurvesId>default</SwapIndexCurvesId>
    <SwaptionVolatilitiesId>default</SwaptionVolatilitiesId>
    <FxVolatilitiesId>default</FxVolatilitiesId>
  </Configuration>
  <DiscountingCurves id="default">$discount_curves</DiscountingCurves>
  <IndexForwardingCurves id="default">$index_curves</IndexForwardingCurves>
  <FxSpots id="default">$fx_spots</FxSpots>
  <DefaultCurves id="default">$default_curves</DefaultCurves>
  <!-- The model is not built without these three, though it is calibrated to nothing. -->
  <SwapIndexCurves id="default">$swap_indices</SwapIndexCurves>
  <SwaptionVolatilities id="default">$swaption_volatilities</SwaptionVolatilities>
  <FxVolatilities id="default">$fx_volatilities</FxVolatilities>
</TodaysMarket>
