package dev.frontrow.samples.window;

import static dev.frontrow.samples.window.VirtualDisplay.LEFT_BUTTON;
import static dev.frontrow.samples.window.VirtualDisplay.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.frontrow.window.Key;
import dev.frontrow.window.Window;
import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.glfw.GLFW;

/** A window with no renderer, and real events from the X server. */
class WindowInputTest {
    final VirtualDisplay player = new VirtualDisplay().moveTo(10, 10);
    final Window window = new Window("test", 200, 100);

    @BeforeEach
    void awaitFocus() {
        pollUntil(window::hasFocus);
        window.poll();
    }

    @AfterEach
    void close() {
        player.close();
        window.close();
    }

    private void pollUntil(BooleanSupplier done) {
        await("the window's state", () -> window.poll() && done.getAsBoolean());
    }

    @Test
    void aNewTitleReachesTheDesktopWithItsLettersAndNoControlCharacters() {
        assertThat(player.title()).isEqualTo("test");

        window.setTitle("Café\0世界\n60 fps");

        pollUntil(() -> !player.title().equals("test"));
        assertThat(player.title()).isEqualTo("Café 世界 60 fps");
    }

    @Test
    void aKeyIsPressedForOneFrameAndDownUntilItIsReleased() {
        player.press("w");
        assertThat(window.isDown(Key.W)).as("before the poll").isFalse();

        window.poll();
        assertThat(Key.all()).filteredOn(window::wasPressed).containsExactly(Key.W);
        window.poll();
        assertThat(Key.all()).filteredOn(window::wasPressed).isEmpty();
        assertThat(Key.all()).filteredOn(window::isDown).containsExactly(Key.W);

        pollUntil(() -> window.wasPressedOrRepeated(Key.W));
        assertThat(window.wasPressed(Key.W)).as("a repeat").isFalse();

        player.release("w");
        window.poll();
        assertThat(Key.all()).filteredOn(window::wasReleased).containsExactly(Key.W);
        assertThat(window.isDown(Key.W)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"Escape,ESCAPE", "7,DIGIT_7", "Control_R,RIGHT_CONTROL", "KP_Enter,KEYPAD_ENTER"})
    void aTapBetweenTwoPollsIsNotLost(String sent, String name) {
        Key key = Key.named(name).orElseThrow();
        player.tap(sent);

        assertThat(window.poll()).isTrue();

        assertThat(Key.all()).filteredOn(window::wasPressed).containsExactly(key);
        assertThat(window.isDown(key)).isFalse();
    }

    @Test
    void textHasItsCaseAndNoControlCharacters() {
        player.press("Shift_L").tap("h").release("Shift_L").tap("i", "Return", "space", "1");

        window.poll();
        assertThat(window.typed()).hasToString("Hi 1");
        window.poll();
        assertThat(window.typed()).isEmpty();
    }

    @Test
    void theMouseHasAPlaceAMovementButtonsAndAWheel() {
        player.moveTo(50, 20)
                .moveTo(70, 40)
                .press(LEFT_BUTTON)
                .press(8)
                .scroll(3)
                .scroll(-1);

        window.poll();
        player.release(LEFT_BUTTON).release(8);

        assertThat(new float[] {window.mouseX(), window.mouseY(), window.mouseDeltaX(), window.mouseDeltaY()})
                .containsExactly(70, 40, 60, 30);
        assertThat(Key.all()).filteredOn(window::isDown).containsExactly(Key.MOUSE_LEFT, Key.MOUSE_BACK);
        assertThat(window.scrollY()).isEqualTo(2);
        window.poll();
        assertThat(new float[] {window.mouseX(), window.mouseDeltaX(), window.scrollY()})
                .containsExactly(70, 0, 0);
    }

    @Test
    void aCapturedMouseMovesWithoutLimitAndNeverJumps() {
        window.setCursorCaptured(true);
        window.poll();
        assertThat(window.mouseDeltaX()).isZero();

        for (int i = 0; i < 3; i++) {
            player.moveBy(900, -400);
            window.poll();
            assertThat(new float[] {window.mouseDeltaX(), window.mouseDeltaY()}).containsExactly(900, -400);
        }

        window.setCursorCaptured(false);
        for (int i = 0; i < 2; i++) {
            window.poll();
            assertThat(new float[] {window.mouseX(), window.mouseDeltaX()}).containsExactly(10, 0);
        }
    }

    @Test
    void fullScreenFillsTheMonitorAndComesBack() {
        window.setFullScreen(true);
        int monitorWidth = GLFW.glfwGetVideoMode(GLFW.glfwGetPrimaryMonitor()).width();
        pollUntil(() -> window.width() == monitorWidth);
        assertThat(window.isFullScreen()).isTrue();

        window.setFullScreen(false);
        pollUntil(() -> window.width() == 200 && window.height() == 100);
    }

    @Test
    void theCloseButtonEndsTheLoopUnlessTheGameTakesItBack() {
        player.closeWindow();
        assertThat(window.poll()).isFalse();

        window.setCloseRequested(false);

        assertThat(window.poll()).isTrue();
    }

    @Test
    void frameTimeFollowsTheClockUpToAQuarterOfASecond() throws InterruptedException {
        Thread.sleep(20);
        window.poll();
        assertThat(window.frameSeconds()).isBetween(0.019f, 0.25f);
        Thread.sleep(270);
        window.poll();
        assertThat(window.frameSeconds()).isEqualTo(0.25f);
    }

    @Test
    void anotherWindowsPollLosesNoEventAndItsClosingBreaksNothing() {
        player.tap("a");
        try (var other = new Window("\0\uD800" + "long".repeat(50_000), 50, 50)) {
            other.poll();
            assertThat(other.wasPressed(Key.A)).isFalse();
        }

        assertThat(window.poll()).isTrue();
        assertThat(window.wasPressed(Key.A)).isTrue();
    }

    @Test
    void pollingEventsAllocatesNothing() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] bytesByLap = new long[8];
        for (int lap = 0; lap < bytesByLap.length; lap++) {
            player.tap("a").click(20 + lap, 20).scroll(1);
            long before = threads.getCurrentThreadAllocatedBytes();
            window.poll();
            boolean heard = window.wasPressed(Key.A) && window.typed().length() == 1 && window.mouseX() == 20 + lap;
            bytesByLap[lap] = threads.getCurrentThreadAllocatedBytes() - before;
            assertThat(heard).isTrue();
        }
        assertThat(bytesByLap).contains(0);
    }

    @Test
    void misuseThrows() {
        assertThatThrownBy(() -> new Window("test", 0, 10)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> window.setSize(70_000, 10)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(CompletableFuture.runAsync(window::poll)::join)
                .hasMessageContaining("belongs to the thread");
        assertThatThrownBy(CompletableFuture.runAsync(() -> new Window("test", 9, 9).close())::join)
                .hasMessageContaining("one thread");
        window.close();
        assertThatThrownBy(window::poll).hasMessage("The window is closed");
    }
}
