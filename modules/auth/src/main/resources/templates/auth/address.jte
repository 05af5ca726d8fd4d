@import dev.reinhardt.i18n.I18n
@import dev.reinhardt.middleware.security.Csrf
@param String error
@param String title
@template.auth.layout(title = title, error = error, content = @`
  <form method="post">
    ${Csrf.field()}
    <label>${I18n.text("Email address")}
      <input type="email" name="email" required autofocus>
    </label>
    <button>${I18n.text("Send a link")}</button>
  </form>
`)
