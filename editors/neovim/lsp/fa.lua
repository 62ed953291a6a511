return require("fa.server").config()
