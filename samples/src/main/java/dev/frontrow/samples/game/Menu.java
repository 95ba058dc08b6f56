package dev.frontrow.samples.game;

import dev.frontrow.device.QueuePriorityResult;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.settings.Settings;
import dev.frontrow.window.Key;
import dev.frontrow.window.Window;

/** Pauses the game, changes settings with the number keys, and says which queue priority the driver gave. */
final class Menu {
    private final Window window;
    private final VulkanRenderer renderer;
    private boolean open;

    Menu(Window window, VulkanRenderer renderer) {
        this.window = window;
        this.renderer = renderer;
    }

    /** Reads the keys, and returns whether the menu is open. */
    boolean update() {
        open ^= window.wasPressed(Key.ESCAPE);
        if (!open) {
            return false;
        }
        Settings.Builder next = renderer.settings().toBuilder();
        if (window.wasPressed(Key.DIGIT_1)) {
            renderer.apply(next.msaa(msaa() == 1 ? 4 : 1).build());
        } else if (window.wasPressed(Key.DIGIT_2)) {
            renderer.apply(next.anisotropy(anisotropy() == 1 ? 8 : 1).build());
        } else if (window.wasPressed(Key.DIGIT_3)) {
            renderer.apply(next.shadows(shadows() ? 0 : 40).build());
        } else if (window.wasPressed(Key.DIGIT_4)) {
            renderer.apply(next.vsync(!vsync()).build());
        } else if (window.wasPressed(Key.Q)) {
            window.setCloseRequested(true);
        }
        return true;
    }

    void draw() {
        if (open) {
            renderer.overlay()
                    .rectangle(0, 0, window.width(), window.height(), 0xB0000000)
                    .text(40, 60, text());
        }
    }

    String text() {
        QueuePriorityResult queue = renderer.queuePriority();
        String fallback = queue.fellBack() ? ", since the driver refused " + queue.requested() : ", as asked";
        return String.join(
                "\n",
                "1  MSAA: " + msaa() + "x",
                "2  Anisotropy: " + anisotropy() + "x",
                "3  Shadows: " + (shadows() ? "on" : "off"),
                "4  Vsync: " + (vsync() ? "on" : "off"),
                "Q  Quit",
                "",
                "Queue priority: " + queue.accepted() + fallback);
    }

    private int msaa() {
        return renderer.settings().msaa().orElse(4);
    }

    private int anisotropy() {
        return renderer.settings().anisotropy().orElse(8);
    }

    private boolean shadows() {
        return renderer.settings().shadows().orElse(1) > 0;
    }

    private boolean vsync() {
        return renderer.settings().vsync().orElse(true);
    }
}
