package dev.frontrow.memory.allocation;

import dev.frontrow.memory.policy.PressureGauge;
import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Event;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;

/** Flight Recorder events. Until something records, no event class is loaded and no event is allocated. */
final class MemoryJfrEvents {
    private long calls;
    private long moved;

    void frame(long frame, long videoBytes, long hostBytes, long budget, long totalCalls, long totalMoved) {
        if (FlightRecorder.isInitialized() && Frame.TYPE.isEnabled()) {
            var event = new Frame();
            event.frame = frame;
            event.videoBytes = videoBytes;
            event.hostBytes = hostBytes;
            event.budget = budget;
            event.priorityCalls = totalCalls - calls;
            event.movedBytes = totalMoved - moved;
            event.commit();
        }
        calls = totalCalls;
        moved = totalMoved;
    }

    void pressure(PressureMonitor.Change change) {
        if (FlightRecorder.isInitialized()) {
            var event = new PressureChange();
            event.pressure = switch (change.grade()) {
                case PressureGauge.NONE -> "NONE";
                case PressureGauge.HIGH -> "HIGH";
                default -> "CRITICAL";
            };
            event.budget = change.budget();
            event.wantedBytes = change.wantedBytes();
            event.neededBytes = change.neededBytes();
            event.commit();
        }
    }

    @Name("dev.frontrow.MemoryFrame")
    @Label("GPU Memory Frame")
    @Category("Frontrow")
    @StackTrace(false)
    static final class Frame extends Event {
        static final EventType TYPE = EventType.getEventType(Frame.class);

        long frame;
        long priorityCalls;

        @DataAmount
        long videoBytes;

        @DataAmount
        long hostBytes;

        @DataAmount
        long budget;

        @DataAmount
        long movedBytes;
    }

    @Name("dev.frontrow.MemoryPressure")
    @Label("GPU Memory Pressure")
    @Category("Frontrow")
    @StackTrace(false)
    static final class PressureChange extends Event {
        String pressure = "";

        @DataAmount
        long budget;

        @DataAmount
        long wantedBytes;

        @DataAmount
        long neededBytes;
    }
}
