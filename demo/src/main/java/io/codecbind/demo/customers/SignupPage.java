package io.codecbind.demo.customers;

import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The sign-up form. It takes the same record as the API, and so has the same rules. */
@Controller
@RequestMapping("/signup")
class SignupPage {
  private final Customers customers;

  SignupPage(Customers customers) {
    this.customers = customers;
  }

  @GetMapping
  String show(@ModelAttribute(binding = false) Signup signup) {
    return "signup";
  }

  @PostMapping
  String submit(Signup signup, BindingResult result, RedirectAttributes redirect) {
    if (result.hasErrors()) {
      return "signup";
    }
    redirect.addFlashAttribute("customer", customers.save(signup.withNewId()));
    return "redirect:/signup";
  }
}
