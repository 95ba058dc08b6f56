package dev.frontrow.benchmarks.gpu;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** A scale whose ends are its first and last tick. The ticks are round numbers. */
record PlotAxis(List<Double> ticks, boolean logarithmic) {
    private static final int MOST_STEPS = 6;

    /** Beyond this ratio, a linear scale would press the usual frames flat under one spike. */
    private static final double WIDEST_LINEAR_RANGE = 30;

    private static final double LEAST_POSITIVE = 0.01;

    /** From 0 to at least {@code most}. */
    static PlotAxis linear(double most) {
        double rough = Math.max(most, LEAST_POSITIVE) / MOST_STEPS;
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
        var ticks = new ArrayList<Double>();
        for (int i = 0; i <= Math.max(1, Math.ceil(most / step)); i++) {
            ticks.add(i * step);
        }
        return new PlotAxis(ticks, false);
    }

    /** Linear, or logarithmic if the values are far apart. */
    static PlotAxis covering(double least, double most) {
        double low = Math.max(least, LEAST_POSITIVE);
        if (most <= low * WIDEST_LINEAR_RANGE) {
            return linear(most);
        }
        var ticks = new ArrayList<Double>();
        for (int power = (int) Math.floor(Math.log10(low)); power <= Math.ceil(Math.log10(most)); power++) {
            ticks.add(Math.pow(10, power));
        }
        return new PlotAxis(ticks, true);
    }

    static String label(double tick) {
        return new BigDecimal(tick, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    /** Where a value lies, from 0 at the first tick to 1 at the last. */
    double share(double value) {
        double first = ticks.get(0);
        double last = ticks.get(ticks.size() - 1);
        return logarithmic ? Math.log(Math.max(value, first) / first) / Math.log(last / first) : value / last;
    }
}
