@import dev.reinhardt.i18n.I18n
@import dev.reinhardt.middleware.security.Csrf
@param String error
@template.auth.layout(title = I18n.text("Enter your code"), error = error, content = @`
  <form method="post">
    ${Csrf.field()}
    <label>${I18n.text("The code from your authenticator app, or a recovery code")}
      <input name="code" autocomplete="one-time-code" autocapitalize="none" required autofocus>
    </label>
    <button>${I18n.text("Log in")}</button>
  </form>
`)
