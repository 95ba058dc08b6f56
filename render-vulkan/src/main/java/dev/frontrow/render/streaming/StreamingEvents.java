package dev.frontrow.render.streaming;

import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Event;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Percentage;
import jdk.jfr.StackTrace;

/** Flight Recorder's event for each frame that streams. Until something records, its class is not even loaded. */
public final class StreamingEvents {
    private StreamingEvents() {}

    public static void frame(long frame, TextureStreamer streamer) {
        if (streamer.isActive() && FlightRecorder.isInitialized() && StreamingFrame.TYPE.isEnabled()) {
            var event = new StreamingFrame();
            event.frame = frame;
            event.budget = streamer.budgetBytes();
            event.wantedBytes = streamer.wantedBytes();
            event.residentBytes = streamer.residentBytes();
            event.pendingRequests = streamer.pendingRequests();
            event.blurryCoverage = streamer.blurryCoverage();
            event.commit();
        }
    }

    @Name("dev.frontrow.StreamingFrame")
    @Label("Texture Streaming Frame")
    @Category("Frontrow")
    @StackTrace(false)
    static final class StreamingFrame extends Event {
        static final EventType TYPE = EventType.getEventType(StreamingFrame.class);

        long frame;

        @DataAmount
        long budget;

        @DataAmount
        long wantedBytes;

        @DataAmount
        long residentBytes;

        int pendingRequests;

        @Percentage
        double blurryCoverage;
    }
}
