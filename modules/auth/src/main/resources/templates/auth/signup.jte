@import dev.reinhardt.i18n.I18n
@param String error
@param String username
@param String email
@param boolean asksForName
@param boolean asksForEmail
@param gg.jte.Content fields
@template.auth.layout(title = I18n.text("Make an account"), error = error, content = @`
  <form method="post">
    @if(asksForName)
      <label>${I18n.text("User name")}
        <input name="username" value="${username}" autocomplete="username" autocapitalize="none" required>
      </label>
    @endif
    @if(asksForEmail)
      <label>${I18n.text("Email address")}
        <input type="email" name="email" value="${email}" autocomplete="email" required>
      </label>
    @endif
    <label>${I18n.text("Password")}
      <input type="password" name="password" autocomplete="new-password" required>
    </label>
    ${fields}
    <button>${I18n.text("Sign up")}</button>
  </form>
`)
