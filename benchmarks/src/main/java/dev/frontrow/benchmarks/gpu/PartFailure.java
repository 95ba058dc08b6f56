package dev.frontrow.benchmarks.gpu;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import dev.frontrow.DeviceLostException;
import dev.frontrow.OutOfGpuMemoryException;

/** Why a part ended early. */
record PartFailure(Cause cause, String message) implements Finding {
    /** A kind of failure, with what it means for the reader. */
    enum Cause {
        OUT_OF_MEMORY("Memory ran out. A game would have had to stop here, or show less. If other programs were using"
                + " much memory, close them and try again."),
        BALLAST_REFUSED("The system would not let the ballast fill video memory, so there was no shortage to measure."
                + " On Windows, a larger page file may help."),
        DEVICE_LOST("The driver reset the GPU or gave up on it. Some drivers do that when memory is overfull, or when"
                + " a frame takes seconds."),
        TIMED_OUT("It reached its time limit and was stopped. Either the driver hung, or this machine is too slow or"
                + " too busy for the scene."),
        CRASHED("Its process ended without warning. Either the driver or Java crashed, or the system ended it for lack"
                + " of memory."),
        BAD_SETTING("A setting does not suit this machine."),
        DRIVER("The Vulkan driver is missing, or could not do what was asked."),
        UNEXPECTED("This may be a bug in Frontrow. Please report it, with this page.");

        final String meaning;

        Cause(String meaning) {
            this.meaning = meaning;
        }
    }

    static PartFailure of(Throwable problem) {
        Cause cause = causeOf(problem);
        boolean worded = problem instanceof DeviceException || problem instanceof BadInputException;
        return new PartFailure(cause, worded ? String.valueOf(problem.getMessage()) : problem.toString());
    }

    private static Cause causeOf(Throwable problem) {
        if (problem instanceof OutOfGpuMemoryException || problem instanceof OutOfMemoryError) {
            return Cause.OUT_OF_MEMORY;
        }
        if (problem instanceof DeviceLostException) {
            return Cause.DEVICE_LOST;
        }
        if (problem instanceof BadInputException) {
            return Cause.BAD_SETTING;
        }
        return problem instanceof DeviceException || problem instanceof LinkageError ? Cause.DRIVER : Cause.UNEXPECTED;
    }
}
