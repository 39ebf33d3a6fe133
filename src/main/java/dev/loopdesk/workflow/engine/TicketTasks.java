package dev.loopdesk.workflow.engine;

import java.util.List;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.task.Task;

/** Finds a ticket's open user tasks. It checks no permissions. */
public final class TicketTasks {

    private TicketTasks() {}

    /** Oldest first. The query is native because the engine takes longer to build a task query than to run it. */
    public static List<Task> of(ProcessEngine camunda, String ticketId) {
        return camunda.getTaskService()
                .createNativeTaskQuery()
                .sql("""
                        select t.* from act_ru_task t join act_ru_execution e on e.id_ = t.proc_inst_id_
                        where e.business_key_ = #{ticketId} order by t.create_time_, t.id_""")
                .parameter("ticketId", ticketId)
                .list();
    }
}
