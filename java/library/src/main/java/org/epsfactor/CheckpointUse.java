package org.epsfactor;

/**
 * What a checkpoint has saved an engine.
 *
 * @param stored the records that an earlier run left
 * @param used those among them whose question came up again
 */
public record CheckpointUse(int stored, int used) {}
