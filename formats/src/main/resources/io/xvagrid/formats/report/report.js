// The report's sections, in order.

function reproduction() {
  const { engineVersion, paths, seed, sampling, measure, jobSha256 } = result.run;
  const facts = {
    "Engine version": engineVersion,
    "Job SHA-256": jobSha256,
    Paths: paths,
    Seed: seed,
    Sampling: plain(sampling),
    Measure: measureName(measure),
  };
  const terms = Object.entries(facts).flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]);
  const explanation = "The same job and engine version give the same bits, on any machine and any number of workers.";
  section("run", "To reproduce", explanation, element("dl", { className: "facts" }, ...terms));
}

function regulatory() {
  const eads = ["eadImm", "eadCem", "eadSaCcr"];
  tableSection("regulatory", "Regulatory", "Exposure at default by each method. Its components are in regulatory.csv.", {
    columns: ["nettingSet", ...eads, "immNettingBenefit", "cemNettingBenefit", "saCcrNettingBenefit"],
    totals: eads,
    sortBy: "eadSaCcr",
  });
  take("saCcrHedgingSets");
  tableSection("capital", "Capital", "The capital for CVA risk. SA-CVA is the sum of its parts.");
  tableSection("saCvaSensitivities", "SA-CVA sensitivities", "The change in the book's CVA for each unit of a risk factor.");
}

function otherTables() {
  const leftOut = Object.values(tables).filter((table) => table.leftOut > 0);
  for (const name of [...untaken]) tableSection(name, heading(name), `As in ${tables[name].file}.`);
  if (leftOut.length > 0) {
    const files = leftOut.map((table) => `${table.file} (${counted(table.leftOut, "row")})`);
    main.append(element("p", { className: "aside" }, `Only in the files beside this report: ${files.join(", ")}.`));
  }
}

headline();
whatIf();
explain();
limits();
tableSection("hedgePnl", "Delta hedge", "Discounted profit and loss from today to exercise or expiry.", { bar: "stdDev" });
exposure();
creditVariants();
collateral();
scenarios();
inputs();
measures();
sensitivities();
tableSection("bookHedges", "Hedges of the book", "Par swaps that flatten the rate deltas. A positive notional pays fixed.");
tableSection("hedges", "Hedges", "The same for each netting set.");
tableSection("bookGammas", "Gammas of the book", "How CVA's parallel rate delta and credit delta change for a basis point on all of a currency's curves.");
tableSection("gammas", "Gammas", "The same for each netting set.");
trades();
tableSection("exerciseProbabilities", "Exercise", "The share of paths that exercise on each date.", { bar: "probability" });
regulatory();
tableSection("cashflows", "Cash flows", "Each unpaid flow. Amounts are in its own currency, and present values in the job's.", { totals: ["presentValue"] });
tableSection("calibration", "Calibration", "Each quote beside what the fitted curve or model gives for it. Prices are shares of the notional.");
tableSection("fittedParameters", "Fitted parameters", "What the calibration found.");
tableSection("adjustmentFactors", "Adjustment factors", "The scaling of each swaption to its market value.");
tableSection("skippedTrades", "Skipped trades", "These could not be imported, and are missing from every figure.");
tableSection("warnings", "Warnings", "None of these stopped the run.");
otherTables();
reproduction();
