package dev.frontrow.benchmarks.residency;

/**
 * How one contender did on one route.
 *
 * @param missed the share of visible bytes that were outside video memory
 * @param allocations the most {@code VkDeviceMemory} objects alive at once
 * @param held the most bytes allocated at once, as a multiple of the textures' own
 * @param calls the priority calls of an average frame
 * @param mostCalls those of the worst frame
 * @param copied the share of the budget that an average frame copied
 * @param framesOverBudget how many frames ended with more than the budget allocated from the video heap
 */
public record Score(
        double missed,
        int allocations,
        double held,
        double calls,
        long mostCalls,
        double copied,
        int framesOverBudget) {}
