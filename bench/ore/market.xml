<TodaysMarket>
  <Configuration id="default">
    <DiscountingCurvesId>default</DiscountingCurvesId>
    <IndexForwardingCurvesId>default</IndexForwardingCurvesId>
    <DefaultCurvesId>default</DefaultCurvesId>
    <SwapIndexCurvesId>default</SwapIndexCurvesId>
    <SwaptionVolatilitiesId>default</SwaptionVolatilitiesId>
  </Configuration>
  <DiscountingCurves id="default">
    <DiscountingCurve currency="EUR">Yield/EUR/EUR-OIS</DiscountingCurve>
  </DiscountingCurves>
  <IndexForwardingCurves id="default">
    <Index name="EUR-EURIBOR-6M">Yield/EUR/EUR-6M</Index>
  </IndexForwardingCurves>
  <DefaultCurves id="default">$default_curves</DefaultCurves>
  <!-- The model is not built without these two, though it is calibrated to nothing. -->
  <SwapIndexCurves id="default">
    <SwapIndex name="EUR-CMS-1Y"><Discounting>EUR-EURIBOR-6M</Discounting></SwapIndex>
  </SwapIndexCurves>
  <SwaptionVolatilities id="default">
    <SwaptionVolatility currency="EUR">SwaptionVolatility/EUR/UNUSED</SwaptionVolatility>
  </SwaptionVolatilities>
</TodaysMarket>
