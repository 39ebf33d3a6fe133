package dev.loopdesk.catalog;

/** What the list of projects needs to know from tickets and teams. */
public interface ProjectUse {

    /** Without deleted ones. */
    long ticketsIn(Project project);

    int agentsOf(Project project);
}
