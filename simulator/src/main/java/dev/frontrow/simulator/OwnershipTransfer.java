package dev.frontrow.simulator;

/**
 * One half of a queue family ownership transfer, as recorded in a barrier. A release and its matching acquire are equal
 * records.
 *
 * @param resource the {@code VkImage} or {@code VkBuffer}
 * @param fromFamily the queue family that releases it
 * @param toFamily the queue family that acquires it
 * @param oldLayout the {@code VkImageLayout} before the transfer, or 0 for a buffer
 * @param newLayout the {@code VkImageLayout} after the transfer, or 0 for a buffer
 */
public record OwnershipTransfer(long resource, int fromFamily, int toFamily, int oldLayout, int newLayout) {}
