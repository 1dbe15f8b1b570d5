package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.model.PathMeasure;

/** A measure with its name in the results, such as "moneyMarket" or "forward 20Y". */
public record NamedMeasure(String name, PathMeasure measure) {}
