package org.epsfactor.pipeline;

import java.util.Map;
import java.util.OptionalLong;
import org.epsfactor.input.Lists;

/** What a table is to hold, with the numbers for its variables as the user spelled them. */
public record TableTask(Lists lists, Map<String, String> point, OptionalLong prime) {}
