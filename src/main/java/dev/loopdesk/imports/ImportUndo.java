package dev.loopdesk.imports;

import dev.loopdesk.catalog.Tags;
import dev.loopdesk.contact.ContactImport;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.ticket.TicketImport;
import dev.loopdesk.ticket.Uploads;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.springframework.stereotype.Component;

/** Takes out what a run added: its tickets, and then the contacts, companies and tags that nothing else uses. */
@Component
class ImportUndo {

    private static final int BATCH = 100;

    private final ImportLedger ledger;
    private final TicketImport tickets;
    private final ContactImport contacts;
    private final Tags tags;
    private final Uploads uploads;
    private final RowLocks locks;
    private final Transactions transactions;

    ImportUndo(
            ImportLedger ledger,
            TicketImport tickets,
            ContactImport contacts,
            Tags tags,
            Uploads uploads,
            RowLocks locks,
            Transactions transactions) {
        this.ledger = ledger;
        this.tickets = tickets;
        this.contacts = contacts;
        this.tags = tags;
        this.uploads = uploads;
        this.locks = locks;
        this.transactions = transactions;
    }

    void requireUntouched(String runId) {
        List<String> workedOn = ledger.workedOnOf(runId);
        if (!workedOn.isEmpty()) {
            throw Refused.conflict(
                    "wrong_state",
                    "This import cannot be undone, because someone has worked on %s."
                            .formatted(String.join(", ", workedOn)));
        }
    }

    void carryOn(String runId, BooleanSupplier hasTime) {
        boolean more = true;
        while (more && hasTime.getAsBoolean()) {
            more = transactions.call(() -> locks.lock(ImportRun.class, runId)
                    .filter(run -> run.view().stage() == ImportRun.Stage.UNDOING)
                    .map(this::removeSome)
                    .orElse(false));
        }
    }

    /** A ticket that someone takes up meanwhile stays. */
    private boolean removeSome(ImportRun run) {
        locks.advisoryLock("import " + Organization.currentId());
        List<String> ids = ledger.untouchedOf(run.getId(), BATCH);
        if (!ids.isEmpty()) {
            ledger.looseFilesOn(ids).forEach(uploads::discard);
            ids.forEach(tickets::remove);
            return true;
        }
        List<String> made = ledger.takeAdditions(run.getId());
        contacts.removeUnused(made);
        tags.removeUnused(made);
        if (made.isEmpty()) {
            run.finish();
        }
        return !made.isEmpty();
    }
}
