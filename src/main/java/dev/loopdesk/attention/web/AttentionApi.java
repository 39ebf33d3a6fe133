package dev.loopdesk.attention.web;

import dev.loopdesk.attention.Attention;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Attention")
class AttentionApi {

    private final Attention attention;

    AttentionApi(Attention attention) {
        this.attention = attention;
    }

    @GetMapping("/api/v1/admin/attention")
    @Operation(summary = "List what needs a person, oldest first", description = "An entry goes when its cause does.")
    Paged<Attention.Entry> listAttention(Caller caller, Paging paging) {
        return Paged.slice(attention.list(caller), paging);
    }
}
