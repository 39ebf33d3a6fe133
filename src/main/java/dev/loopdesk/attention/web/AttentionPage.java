package dev.loopdesk.attention.web;

import dev.loopdesk.attention.Attention;
import dev.loopdesk.platform.Caller;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

@Controller
class AttentionPage {

    private final Attention attention;

    AttentionPage(Attention attention) {
        this.attention = attention;
    }

    @GetMapping("/admin/attention")
    String show(Caller caller, Model model) {
        model.addAttribute("entries", attention.list(caller));
        return "admin/attention";
    }
}
