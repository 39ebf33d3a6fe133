package dev.loopdesk.catalog;

import dev.loopdesk.platform.Caller;
import java.util.List;

/** What the category editor needs to know from teams. */
public interface CategoryGroups {

    /** {@code named} is whether its scope has this very node, and {@code handles} whether anything gives it the node. */
    record Group(String id, String name, boolean named, boolean handles) {}

    /** All groups, as they stand to a category or a type. */
    List<Group> at(Classification node);

    /** Adds the node to the group's scope for every project, or takes it out wherever the scope names it. */
    void set(Caller caller, Classification node, String groupId, boolean named);
}
