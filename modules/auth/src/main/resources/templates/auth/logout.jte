@import dev.reinhardt.i18n.I18n
@import dev.reinhardt.middleware.security.Csrf
@param String error
@template.auth.layout(title = I18n.text("Log out"), error = error, content = @`
  <form method="post">
    ${Csrf.field()}
    <button>${I18n.text("Log out")}</button>
  </form>
`)
