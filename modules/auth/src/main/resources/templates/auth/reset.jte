@import dev.reinhardt.i18n.I18n
@import dev.reinhardt.middleware.security.Csrf
@param String error
@template.auth.layout(title = I18n.text("Reset your password"), error = error, content = @`
  <form method="post">
    ${Csrf.field()}
    <label>${I18n.text("Email address")}
      <input type="email" name="email" autocomplete="email" required autofocus>
    </label>
    <button>${I18n.text("Send me a link")}</button>
  </form>
`)
