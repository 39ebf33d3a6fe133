package dev.loopdesk.catalog;

import dev.loopdesk.platform.Caller;
import java.util.List;

/** What the list of tags needs to know from tickets. */
public interface TagUses {

    /** Without the tags that the caller could only know from a project that is closed to them. */
    List<TicketTag.View> knownTo(Caller caller, List<TicketTag.View> tags);

    boolean isOnATicket(String name);

    void takeOffTickets(String name);
}
