@import dev.reinhardt.i18n.I18n
@import dev.reinhardt.middleware.security.Csrf
@param String error
@param String email
@param String username
@param boolean asksForName
@param boolean asksForPassword
@template.auth.layout(title = I18n.text("Confirm your address"), error = error, content = @`
  <p>${email}</p>
  <form method="post">
    ${Csrf.field()}
    @if(asksForName)
      <label>${I18n.text("User name")}
        <input name="username" value="${username}" autocomplete="username" autocapitalize="none" required>
      </label>
    @endif
    @if(asksForPassword)
      <label>${I18n.text("The password that you chose")}
        <input type="password" name="password" autocomplete="current-password" required>
      </label>
    @endif
    <button>${I18n.text("Confirm")}</button>
  </form>
`)
