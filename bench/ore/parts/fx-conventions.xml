<FX>
  <Id>EUR-$code-FX</Id>
  <SpotDays>0</SpotDays>
  <SourceCurrency>EUR</SourceCurrency>
  <TargetCurrency>$code</TargetCurrency>
  <PointsFactor>1</PointsFactor>
  <AdvanceCalendar>NullCalendar</AdvanceCalendar>
</FX>
