package dev.loopdesk.contact.web;

import dev.loopdesk.catalog.FieldSet;
import dev.loopdesk.contact.Companies;
import dev.loopdesk.contact.Company;
import dev.loopdesk.contact.Contact;
import dev.loopdesk.contact.Contacts;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class ContactPages {

    private final Contacts contacts;
    private final Companies companies;

    ContactPages(Contacts contacts, Companies companies) {
        this.contacts = contacts;
        this.companies = companies;
    }

    @GetMapping("/contacts")
    String contacts(
            Caller caller,
            @RequestParam(name = "company_id", required = false) @Nullable String companyId,
            Paging paging,
            Form form,
            Model model) {
        model.addAttribute("contacts", contacts.list(caller, form.value("q"), companyId, paging));
        return "contact/contacts";
    }

    @GetMapping({"/contacts/new", "/contacts/{id}"})
    String contact(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        model.addAttribute("fields", remembered(contacts.filledFields(caller, id), form));
        model.addAttribute("companies", companies.choices(caller));
        if (id != null) {
            Contact.View contact = contacts.show(caller, id);
            form.suggestAll(contact);
            form.suggest(
                    "company_id",
                    contact.company() == null ? null : contact.company().id());
            model.addAttribute("contact", contact);
        }
        return "contact/contact";
    }

    @PostMapping({"/contacts/new", "/contacts/{id}"})
    String saveContact(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = form.changesAs(Contacts.Input.class);
                    Contact.View saved = id == null ? contacts.add(caller, input) : contacts.change(caller, id, input);
                    return form.done("/contacts/" + saved.id(), saved.name() + " is saved.");
                },
                () -> contact(caller, id, form, model));
    }

    @PostMapping("/admin/contacts/{id}/erase")
    String erase(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    if (!Text.emailAddress(form.value("confirmation"))
                            .equals(contacts.show(caller, id).email())) {
                        throw Refused.invalid("confirmation", "Type the contact's address to confirm.");
                    }
                    contacts.erase(caller, id);
                    return form.done("/contacts", "The customer is erased.");
                },
                () -> contact(caller, id, form, model));
    }

    @GetMapping("/companies")
    String companies(Caller caller, Paging paging, Form form, Model model) {
        model.addAttribute("companies", companies.list(caller, form.value("q"), paging));
        return "contact/companies";
    }

    @GetMapping({"/companies/new", "/companies/{id}"})
    String company(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        model.addAttribute("fields", remembered(companies.filledFields(caller, id), form));
        if (id != null) {
            Company.View company = companies.show(caller, id);
            form.suggestAll(company);
            model.addAttribute("company", company);
        }
        return "contact/company";
    }

    @PostMapping({"/companies/new", "/companies/{id}"})
    String saveCompany(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = form.changesAs(Companies.Input.class);
                    Company.View saved =
                            id == null ? companies.add(caller, input) : companies.change(caller, id, input);
                    return form.done("/companies/" + saved.id(), saved.name() + " is saved.");
                },
                () -> company(caller, id, form, model));
    }

    @PostMapping("/admin/companies/{id}/delete")
    String deleteCompany(Caller caller, @PathVariable String id, Form form) {
        return form.done("/companies", companies.delete(caller, id).name() + " is deleted.");
    }

    private static List<FieldSet.Filled> remembered(List<FieldSet.Filled> fields, Form form) {
        fields.forEach(field -> form.suggest(field.inputName(), field.inputValue()));
        return fields;
    }
}
