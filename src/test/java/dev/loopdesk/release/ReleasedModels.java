package dev.loopdesk.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.Tasklist;
import dev.loopdesk.support.Upload;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;

/** A release's models, forms and examples, as an admin who kept them would upload them today. */
record ReleasedModels(Scene scene, List<Upload> models) {

    void deployAndRun() {
        Desk desk = scene.desk();
        Upload[] files = models.stream().map(ReleasedModels::resaved).toArray(Upload[]::new);
        assertThat(desk.admin.upload("/admin/processes", files).expect(201).each("file_name"))
                .containsAll(models.stream().map(Upload::name).toList());
        Tasklist tasks = desk.tasklistOf(scene.person(SampleDesk.MANAGER));
        List<String> tickets = models.stream()
                .map(Upload::name)
                .filter(name -> name.matches("ticket.*\\.bpmn"))
                .map(name -> resolveATicketOn(name.replace(".bpmn", ""), tasks))
                .toList();
        scene.clock().pass(Duration.ofDays(7));
        assertThat(tickets).isNotEmpty().allSatisfy(ticket -> scene.awaitState(ticket, "closed"));
    }

    /** With one more line end, so that none is skipped as being deployed already. */
    private static Upload resaved(Upload model) {
        var content = new ByteArrayOutputStream();
        content.writeBytes(model.content());
        content.write('\n');
        return new Upload(model.field(), model.name(), content.toByteArray());
    }

    private String resolveATicketOn(String process, Tasklist tasks) {
        Desk desk = scene.desk();
        Api customer = scene.person(SampleDesk.CUSTOMER);
        String project = scene.projectId("billing");
        desk.admin.patch("/admin/projects/" + project, "require_approval", true).expect(200);
        desk.admin
                .post("/admin/projects/" + project + "/process", "process_key", process)
                .expect(200);
        String ticket = customer.post(
                        "/tickets",
                        "project_id",
                        project,
                        "subject",
                        "On " + process + ".bpmn",
                        "description",
                        "Hello.")
                .expect(201)
                .at("id");
        assertThat(desk.admin.get("/tickets/" + ticket + "/process").at("xml")).contains("id=\"" + process + "\"");

        tasks.complete(ticket, "Approve ticket", "decision", "approve");
        if (desk.ticket(ticket).at("state").equals("awaiting_approval")) {
            tasks.complete(ticket, "Approve as manager", "decision", "approve");
        }
        int issue = scene.issueOf(ticket, scene.repo("billing")).number;
        tasks.complete(ticket, "Work on ticket", "reply", "Which one?", "nextStep", "wait");
        scene.awaitState(ticket, "pending");
        customer.post("/tickets/" + ticket + "/replies", "body", "The first.").expect(201);
        scene.awaitState(ticket, "open");
        scene.forge().close(scene.repo("billing"), issue, "completed");
        scene.awaitState(ticket, "resolved");
        return ticket;
    }
}
