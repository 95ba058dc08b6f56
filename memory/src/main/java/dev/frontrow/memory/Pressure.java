package dev.frontrow.memory;

/** How short video memory is. It rises at once, and falls only after 60 frames well below the mark. */
public enum Pressure {
    /** Everything fits in the budget. */
    NONE,
    /** More than 95% of the budget is wanted, until that is under 85%. Priorities decide what stays. */
    HIGH,
    /** What is seen or pinned takes over 90% of the budget, until it is under 75%. Only less detail will help. */
    CRITICAL
}
