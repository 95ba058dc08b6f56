package dev.frontrow.memory;

/**
 * A change of pressure.
 *
 * @param pressure the new grade
 * @param budget the bytes of video memory that may be used
 * @param wantedBytes what would be in video memory if it had no end
 * @param neededBytes the part of that in blocks which are seen or pinned
 */
public record PressureEvent(Pressure pressure, long budget, long wantedBytes, long neededBytes) {}
